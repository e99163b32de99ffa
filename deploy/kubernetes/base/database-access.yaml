# For the services that store things. Network policies select them by the label.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: database-access
spec:
  template:
    metadata:
      labels:
        maas/uses-database: "true"
    spec:
      containers:
        - name: server
          env:
            - name: MAAS_DATABASE_USER
              valueFrom:
                secretKeyRef: {name: maas-database, key: user}
            - name: MAAS_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: {name: maas-database, key: password}
