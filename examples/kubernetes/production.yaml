kind: Deployment
metadata:
  name: shop
spec:
  replicas: 6
  template:
    spec:
      containers:
        - name: web
          env:
            - { name: LOG_LEVEL, value: warn }
            - { name: FAKE_PAYMENTS, $patch: delete }
          ports:
            - { containerPort: 8080, protocol: UDP, name: quic }
          volumeMounts:
            - { name: tls, mountPath: /etc/tls, readOnly: true }
      volumes:
        - { name: uploads, persistentVolumeClaim: { claimName: uploads } }
        - { name: tls, secret: { secretName: shop-tls } }
