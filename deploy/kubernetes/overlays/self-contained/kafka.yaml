apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: maas-kafka
spec:
  serviceName: maas-kafka
  selector:
    matchLabels: {app.kubernetes.io/name: maas-kafka}
  template:
    metadata:
      labels: {app.kubernetes.io/name: maas-kafka}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: kafka
          image: apache/kafka:4.1.2
          command:
            - sh
            - -c
            - >-
              /opt/kafka/bin/kafka-storage.sh format --ignore-formatted
              --cluster-id bWFhcy1sb2NhbC1rYWZrYQ --config /settings/server.properties &&
              exec /opt/kafka/bin/kafka-server-start.sh /settings/server.properties
          env:
            - {name: KAFKA_HEAP_OPTS, value: -Xmx512m}
            - {name: LOG_DIR, value: /tmp/logs}
          readinessProbe:
            tcpSocket: {port: kafka}
          livenessProbe:
            tcpSocket: {port: kafka}
            initialDelaySeconds: 120
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
            - {name: settings, mountPath: /settings, readOnly: true}
          ports:
            - {name: kafka, containerPort: 9092}
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
      volumes:
        - {name: tmp, emptyDir: {}}
        - name: settings
          configMap: {name: maas-broker}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: maas-kafka
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: maas-kafka}
  ports:
    - {name: kafka, port: 9092, targetPort: kafka}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-kafka
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: maas-kafka}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {maas/uses-kafka: "true"}
      ports:
        - port: 9092
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-to-kafka
spec:
  podSelector:
    matchLabels: {maas/uses-kafka: "true"}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: maas-kafka}
      ports:
        - port: 9092
