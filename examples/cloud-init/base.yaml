#cloud-config
packages: [curl]
users:
  - default
  - { name: deploy, groups: [adm] }
runcmd:
  - systemctl daemon-reload
