apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: shop
  template:
    metadata:
      labels:
        app.kubernetes.io/name: shop
    spec:
      containers:
        - name: web
          image: shop:1.4
          args: [--listen, ":8080"]
          env:
            - { name: LOG_LEVEL, value: debug }
            - { name: FAKE_PAYMENTS, value: "true" }
          ports:
            - { containerPort: 8080, protocol: TCP }
          volumeMounts:
            - { name: uploads, mountPath: /srv/uploads }
      volumes:
        - { name: uploads, emptyDir: {} }
---
apiVersion: v1
kind: Service
metadata:
  name: shop
spec:
  selector:
    app.kubernetes.io/name: shop
  ports:
    - { name: http, port: 80, targetPort: 8080 }
