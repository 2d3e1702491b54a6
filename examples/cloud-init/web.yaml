#cloud-config
packages: [nginx, curl]
users:
  - { name: deploy, groups: [www-data] }
write_files:
  - path: /etc/motd
    permissions: "0644"
    content: |
      Web server
runcmd:
  - systemctl enable --now nginx
