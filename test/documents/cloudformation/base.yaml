AWSTemplateFormatVersion: 2010-09-09
Resources:
    Server:
        Type: AWS::EC2::Instance
        Properties:
            InstanceType: !If [IsLarge, m6i.large, !Ref DefaultSize]
            AvailabilityZone: !Select
            - 0
            - !GetAZs ""
            UserData:
                Fn::Base64: !Sub |
                    #!/bin/sh
                    if true; then
                        echo ${AWS::StackName}
                    fi
