apiVersion: apps/v1
kind: Deployment
metadata:
  name: maas-network
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: maas-network}
  template:
    metadata:
      labels: {app.kubernetes.io/name: maas-network}
    spec:
      containers:
        - name: server
          args: [network/quarkus-run.jar]
          resources:
            requests: {cpu: 250m, memory: 2Gi}
            limits: {memory: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: maas-network
spec:
  # Headless, so that a caller sees every pod and spreads its calls.
  clusterIP: None
  selector: {app.kubernetes.io/name: maas-network}
  ports:
    - {name: grpc, port: 9000, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: maas-network
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: maas-network}
