packages: [--tcpdump]
motd: "--"
