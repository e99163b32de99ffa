apiVersion: apps/v1
kind: Deployment
metadata:
  name: maas-pricing
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: maas-pricing}
  template:
    metadata:
      labels: {app.kubernetes.io/name: maas-pricing}
    spec:
      containers:
        - name: server
          args: [pricing/quarkus-run.jar]
          resources:
            requests: {cpu: "1", memory: 3Gi}
            limits: {memory: 3Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: maas-pricing
spec:
  # Headless, so that a caller sees every pod and spreads its calls.
  clusterIP: None
  selector: {app.kubernetes.io/name: maas-pricing}
  ports:
    - {name: grpc, port: 9000, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: maas-pricing
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: maas-pricing}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: maas-pricing
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: maas-pricing}
  minReplicas: 2
  maxReplicas: 6
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
