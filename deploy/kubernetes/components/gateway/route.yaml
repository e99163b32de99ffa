# One host name carries gRPC and HTTP. The Gateway API wants an HTTPRoute for such a mix.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: maas
spec:
  # Your gateway, with an HTTPS listener that takes routes from this namespace.
  parentRefs:
    - {name: public, namespace: gateway, sectionName: https}
  hostnames: [maas.example.com]
  rules:
    # Health and metrics need no token and so stay inside.
    - matches:
        - path: {type: PathPrefix, value: /v1}
        - path: {type: Exact, value: /q/openapi}
        - path: {type: PathPrefix, value: /maas.v1.OrchestratorService}
        - path: {type: PathPrefix, value: /maas.v1.AuditService}
        - path: {type: PathPrefix, value: /maas.v1.NetworkService}
        - path: {type: PathPrefix, value: /maas.v1.PlanService}
        - path: {type: PathPrefix, value: /maas.v1.PricingService}
        - path: {type: PathPrefix, value: /maas.v1.ReportService}
        - path: {type: PathPrefix, value: /maas.v1.StudyService}
        - path: {type: PathPrefix, value: /grpc.reflection.v1.ServerReflection}
        - path: {type: PathPrefix, value: /grpc.reflection.v1alpha.ServerReflection}
      backendRefs:
        - {name: maas-orchestrator, port: 9000}
      # A watch lasts as long as its job.
      timeouts: {request: 0s}
---
# Riders' apps get a name of their own, which leads only to the replicas that quote.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: maas-quotes
spec:
  parentRefs:
    - {name: public, namespace: gateway, sectionName: https}
  hostnames: [quotes.example.com]
  rules:
    - matches:
        - path: {type: PathPrefix, value: /v1}
        - path: {type: Exact, value: /maas.v1.OrchestratorService/Quote}
      backendRefs:
        - {name: maas-quotes, port: 9000}
---
# The gateway speaks TLS to the pods too, and must offer them HTTP/2.
apiVersion: gateway.networking.k8s.io/v1
kind: BackendTLSPolicy
metadata:
  name: maas
spec:
  targetRefs:
    - {group: "", kind: Service, name: maas-orchestrator}
    - {group: "", kind: Service, name: maas-quotes}
  validation:
    hostname: maas-orchestrator
    caCertificateRefs:
      - {group: "", kind: ConfigMap, name: maas-authority}
