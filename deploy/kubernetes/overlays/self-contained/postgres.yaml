apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: maas-postgres
spec:
  serviceName: maas-postgres
  selector:
    matchLabels: {app.kubernetes.io/name: maas-postgres}
  template:
    metadata:
      labels: {app.kubernetes.io/name: maas-postgres}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: postgres
          image: postgres:17
          env:
            - {name: PGDATA, value: /var/lib/postgresql/data/maas}
            - {name: POSTGRES_DB, value: maas}
            - name: POSTGRES_USER
              valueFrom:
                secretKeyRef: {name: maas-database, key: user}
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: maas-database, key: password}
          readinessProbe:
            exec:
              command: [pg_isready, --host, 127.0.0.1]
          livenessProbe:
            tcpSocket: {port: postgres}
            initialDelaySeconds: 120
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: tmp, mountPath: /tmp}
            - {name: sockets, mountPath: /var/run/postgresql}
          ports:
            - {name: postgres, containerPort: 5432}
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
        - {name: sockets, emptyDir: {}}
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
  name: maas-postgres
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: maas-postgres}
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-postgres
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: maas-postgres}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {maas/uses-database: "true"}
      ports:
        - port: 5432
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-to-postgres
spec:
  podSelector:
    matchLabels: {maas/uses-database: "true"}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: maas-postgres}
      ports:
        - port: 5432
