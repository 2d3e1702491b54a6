packages: [curl, auditd]
dns:
  ttl: 300
