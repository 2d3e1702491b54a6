AWSTemplateFormatVersion: 2010-09-09
Resources:
  Server:
    Type: AWS::EC2::Instance
    Properties:
      InstanceType: !Ref Size
      AvailabilityZone: !Select
        - 0
        - !GetAZs ""
      UserData:
        Fn::Base64: !Sub |
          #!/bin/sh
          if true; then
              echo ${AWS::StackName}
          fi
Outputs:
  Account:
    Value: 012345678901
  Address:
    Value: !GetAtt Server.PublicIp
