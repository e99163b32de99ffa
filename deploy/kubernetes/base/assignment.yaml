apiVersion: apps/v1
kind: Deployment
metadata:
  name: maas-assignment
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: maas-assignment}
  template:
    metadata:
      labels: {app.kubernetes.io/name: maas-assignment}
    spec:
      containers:
        - name: server
          args: [assignment/quarkus-run.jar]
          env:
            - name: MAAS_ASSIGNMENT_THREADS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          resources:
            requests: {cpu: "2", memory: 3Gi}
            limits: {memory: 3Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: maas-assignment
spec:
  # Headless, so that a caller sees every pod and spreads its calls.
  clusterIP: None
  selector: {app.kubernetes.io/name: maas-assignment}
  ports:
    - {name: grpc, port: 9000, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: maas-assignment
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: maas-assignment}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: maas-assignment
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: maas-assignment}
  minReplicas: 2
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
