# From the repository's root: docker build -f infra/Dockerfile -t headrace .
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:24-bookworm-slim
RUN --mount=from=build,source=/tmp,target=/packed \
    npm install --global /packed/headrace-*.tgz && npm cache clean --force
RUN install -d -o node -g node -m 700 /data /data/mosquitto
USER node
ENV HEADRACE_DATA=/data HEADRACE_HOST=0.0.0.0
VOLUME /data
EXPOSE 8080 1883
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:8080/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["headrace"]
CMD ["serve"]
