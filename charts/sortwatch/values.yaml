# docs/deploying.md has examples.

image:
  repository: "" # Required. Build docker/Dockerfile, and push it to a registry of yours.
  tag: "" # Default: the chart's appVersion.
  pullPolicy: IfNotPresent
  pullSecrets: [] # Such as [{name: my-registry}]

replicas: 1

# Required, unless `config` has it.
bootstrapServer: ""

# Options by monitor, such as {orders: {input: orders, value: "field:version"}}.
monitors: {}
# Options of `run`, and defaults for every monitor, such as {application-id: watch, window: 30s}.
options: {}
# Kafka settings, such as {replication.factor: 3}. They go in a ConfigMap, so put no secret here.
kafka: {}
# The text of a configuration file, which the values above beat: --set-file config=monitors.properties
config: ""

# Each `secret` names a Secret that exists in the release's namespace. The default keys are Strimzi's.
tls:
  enabled: false # Either Secret below implies it.
  ca: # In PEM. Without it, the JVM's own authorities are trusted.
    secret: ""
    key: ca.crt
  client: # In PEM, with an unencrypted PKCS #8 key.
    secret: ""
    certificateKey: user.crt
    privateKeyKey: user.key
sasl:
  secret: ""
  mechanism: SCRAM-SHA-512
  jaasKey: sasl.jaas.config # The whole JAAS line. It is not used if `passwordKey` is set.
  # For SCRAM or PLAIN. Neither the name nor the password may have a " or a \ in it.
  usernameKey: username
  passwordKey: ""
notify: # The URL for --notify.
  secret: ""
  key: url

# The heap takes 60% of the memory limit. About 350 MB must be left beside it.
resources:
  requests: {cpu: 500m, memory: 1Gi}
  limits: {memory: 1Gi}
javaOptions: ""

# Kubernetes does not let an upgrade change these.
storage:
  size: 10Gi
  className: "" # Default: the cluster's.

serviceMonitor:
  enabled: false
  interval: 15s # Keep it under the window.
  labels: {}
prometheusRule:
  enabled: false
  labels: {}
dashboard: # A ConfigMap for Grafana's sidecar.
  enabled: false
  labels: {grafana_dashboard: "1"}

# OpenShift assigns the three ids itself: set them to null there.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}

# These go into the pod as they are.
extraEnv: []
extraVolumes: []
extraVolumeMounts: []
serviceAccountName: ""
podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
affinity: {}
