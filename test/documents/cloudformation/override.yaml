Resources:
  Server:
    Properties:
      InstanceType: !Ref Size
Outputs:
  Account: { Value: 012345678901 }
  Address: { Value: !GetAtt Server.PublicIp }
