apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "sortwatch.metadata" (list . "" dict) | nindent 2 }}
spec:
  serviceName: {{ include "sortwatch.name" . }}
  replicas: {{ .Values.replicas }}
  # A pod that restores is not ready, and must not keep the others from starting.
  podManagementPolicy: Parallel
  # A pod that fails on its first records stops an upgrade before it reaches the next.
  minReadySeconds: 15
  selector:
    matchLabels:
      {{- include "sortwatch.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "sortwatch.selector" . | nindent 8 }}
        {{- range $name, $value := .Values.podLabels }}
        {{ $name }}: {{ $value | quote }}
        {{- end }}
      annotations:
        # Sortwatch reads its file once, so a change must replace the pods.
        checksum/config: {{ include "sortwatch.properties" . | sha256sum | quote }}
        {{- range $name, $value := .Values.podAnnotations }}
        {{ $name }}: {{ $value | quote }}
        {{- end }}
    spec:
      # A Service named sortwatch-kafka would set SORTWATCH_KAFKA_* variables.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # Sortwatch takes up to 28 s to commit and leave its group.
      terminationGracePeriodSeconds: 45
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      {{- range $name, $value := pick .Values "serviceAccountName" "nodeSelector" "tolerations" "affinity" | merge (dict "imagePullSecrets" .Values.image.pullSecrets) }}
      {{- if $value }}
      {{ $name }}: {{ toJson $value }}
      {{- end }}
      {{- end }}
      containers:
        - name: sortwatch
          image: "{{ required "Set image.repository to where you pushed the image of docker/Dockerfile." .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [run, --config, /etc/sortwatch/sortwatch.properties]
          env:
            # RocksDB then unpacks its library under one name, so that crashes leave no copies.
            - name: ROCKSDB_SHAREDLIB_DIR
              value: /tmp
            {{- with .Values.javaOptions }}
            - name: SORTWATCH_JAVA_OPTS
              value: {{ quote . }}
            {{- end }}
            {{- include "sortwatch.secrets" . | trim | nindent 12 }}
            {{- with .Values.extraEnv }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          ports:
            - {name: http, containerPort: 9464}
          # A restore or a broker outage, however long, leaves a pod live. Only readiness waits.
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          # A refused start is one sentence, which `kubectl describe pod` then shows.
          terminationMessagePolicy: FallbackToLogsOnError
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            {{- toYaml .Values.securityContext | nindent 12 }}
          volumeMounts:
            - {name: state, mountPath: /var/lib/sortwatch}
            - {name: config, mountPath: /etc/sortwatch, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            {{- with .Values.extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        - name: config
          configMap: {name: {{ include "sortwatch.name" . }}}
        # Native libraries are unpacked and loaded here, since the root is read-only.
        - name: tmp
          emptyDir: {}
        {{- with .Values.extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.storage.className }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ .Values.storage.size | quote }}}
