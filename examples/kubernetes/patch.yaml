spec:
  replicas: 6
  template:
    spec:
      containers:
        - name: web
          env:
            - { name: LOG_LEVEL, value: warn }
            - { name: "!FAKE_PAYMENTS" }
          ports:
            - { containerPort: 8080, protocol: TCP, name: http }
            - { containerPort: 8080, protocol: UDP, name: quic }
        - name: metrics
          image: exporter:0.9
      tolerations:
        - { key: spot, operator: Exists }
        - { key: production, operator: Exists }
