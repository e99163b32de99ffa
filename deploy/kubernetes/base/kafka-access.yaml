# For the services that use Kafka. Network policies select them by the label.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: kafka-access
spec:
  template:
    metadata:
      labels:
        maas/uses-kafka: "true"
    spec:
      containers:
        - name: server
          envFrom:
            - configMapRef:
                name: maas-settings
            # KAFKA_* client settings, such as those of SASL.
            - secretRef:
                name: maas-kafka
                optional: true
