apiVersion: apps/v1
kind: Deployment
metadata:
  name: maas-orchestrator
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: maas-orchestrator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: maas-orchestrator}
    spec:
      containers:
        - name: server
          args: [orchestrator/quarkus-run.jar]
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {memory: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: maas-orchestrator
spec:
  selector: {app.kubernetes.io/name: maas-orchestrator}
  ports:
    - {name: grpc, port: 9000, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: maas-orchestrator
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: maas-orchestrator}
