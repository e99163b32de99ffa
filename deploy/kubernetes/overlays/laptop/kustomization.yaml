# The self-contained overlay with one small pod of everything: within 2 CPUs and 6 GiB.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: maas
resources:
  - ../self-contained
patches:
  - path: sizes.yaml
  # The one orchestrator quotes too.
  - target:
      name: maas-quotes
    patch: |-
      $patch: delete
      apiVersion: v1
      kind: Service
      metadata: {name: all-of-that-name}
  - target:
      kind: Deployment
    patch: |-
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: every-server}
      spec:
        replicas: 1
        # There is no room for a second pod during an update.
        strategy:
          rollingUpdate: {maxSurge: 0, maxUnavailable: 1}
  - target:
      kind: HorizontalPodAutoscaler
    patch: |-
      $patch: delete
      apiVersion: autoscaling/v2
      kind: HorizontalPodAutoscaler
      metadata: {name: every-scaler}
