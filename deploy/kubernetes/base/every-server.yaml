# What the Deployments share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-server
spec:
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  template:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/scheme: https
        prometheus.io/port: "9000"
        prometheus.io/path: /q/metrics
    spec:
      automountServiceAccountToken: false
      # The links are variables such as MAAS_NETWORK_PORT, which would be read as settings.
      enableServiceLinks: false
      # 10 s for callers to stop coming, then up to 20 s for calls in hand.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          matchLabelKeys: [app.kubernetes.io/name]
          labelSelector:
            matchLabels:
              app.kubernetes.io/part-of: maas
      containers:
        - name: server
          image: maas
          ports:
            - name: grpc
              containerPort: 9000
          envFrom:
            - configMapRef:
                name: maas-settings
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          startupProbe:
            httpGet: {path: /q/health/started, port: grpc, scheme: HTTPS}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /q/health/ready, port: grpc, scheme: HTTPS}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: grpc, scheme: HTTPS}
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            preStop:
              exec:
                command: [sleep, "10"]
          volumeMounts:
            # Uploads and downloads wait here, up to maas.limits.spool-bytes.
            - {name: tmp, mountPath: /tmp}
            - {name: auth, mountPath: /secrets/auth, readOnly: true}
            - {name: tls, mountPath: /secrets/tls, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
        - name: auth
          secret: {secretName: maas-auth, defaultMode: 0440}
        - name: tls
          secret: {secretName: maas-tls, defaultMode: 0440}
