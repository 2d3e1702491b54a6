packages: [curl, tcpdump]
motd: Not for real data.
