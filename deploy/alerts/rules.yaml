# Prometheus alert rules. They expect each series to carry its pod's `namespace` and `pod`, and the
# pod's labels as `labelmap` names them, such as `app_kubernetes_io_name`.
groups:
  - name: maas
    rules:
      - alert: MaasServiceDown
        # A service with no pod has no series, so the last day's pods say which to expect.
        expr: |
          count by (namespace, app_kubernetes_io_name) (last_over_time(up{app_kubernetes_io_name=~"maas-(orchestrator|quotes|network|assignment|pricing)"}[1d]))
          unless on (namespace, app_kubernetes_io_name) up == 1
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: No pod of {{ $labels.app_kubernetes_io_name }} answers. Look at its events and logs.

      - alert: MaasBrokerDown
        expr: max by (namespace) (maas_broker_up) == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: No orchestrator reaches Kafka, so searches are paused.

      - alert: MaasJobsStalled
        expr: sum by (namespace) (maas_stalled_jobs) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Jobs wait for an outage to end. Each job's warning names what it waits for.

      - alert: MaasQueueSlow
        expr: max by (namespace) (maas_queue_wait_seconds) > 900
        labels: {severity: warning}
        annotations:
          summary: A job has been queued for over 15 minutes. Add orchestrators and workers.

      - alert: MaasJobTooLarge
        expr: sum by (namespace) (increase(maas_job_failures_total{cause="too_large"}[30m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A job was too large for a server. Its error says which memory or limit to raise.

      - alert: MaasTokenExpiring
        expr: min by (namespace) (maas_token_expiry_seconds) < 7 * 86400 and max by (namespace) (max_over_time(maas_token_expiry_seconds[7d])) > 7 * 86400
        labels: {severity: warning}
        annotations:
          summary: The services' token expires within a week. Renew it in the secret maas-auth.

      - alert: MaasTokenExpired
        expr: min by (namespace) (maas_token_expiry_seconds) < 0
        labels: {severity: critical}
        annotations:
          summary: The services' token has expired, so jobs wait. Renew it in the secret maas-auth.

      - alert: MaasPodRestarting
        expr: changes(process_start_time_seconds{app_kubernetes_io_part_of="maas"}[30m]) >= 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.pod }} keeps restarting. Its last log says if it ran out of memory."

      - alert: MaasHeapNearlyFull
        expr: jvm_memory_usage_after_gc{app_kubernetes_io_part_of="maas"} > 0.9
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The heap of {{ $labels.pod }} stays full after collection. Raise its memory.

      - alert: MaasJobsFailing
        # Every orchestrator reports the same stored jobs, and deleting one lowers the count.
        expr: |
          max by (namespace) (maas_jobs{state="failed"})
          - max by (namespace) (maas_jobs{state="failed"} offset 30m) >= 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} jobs failed in 30 minutes. Each job's error says why."

      - alert: MaasWorkersSaturated
        expr: sum by (namespace) (maas_branches_waiting) > 0
        for: 30m
        labels: {severity: info}
        annotations:
          summary: Branches have waited for a worker for 30 minutes. More workers would help.

      - alert: MaasCallsWaiting
        expr: maas_calls_waiting > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Calls have waited for a thread of {{ $labels.pod }} for 15 minutes. Add pods.

      - alert: MaasEventsDropped
        expr: sum by (namespace) (increase(maas_events_dropped_total[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Events did not reach Kafka, so readers of maas.events missed some.
