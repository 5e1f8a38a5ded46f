# This file has not been run. From the repository's root: docker build -f deploy/Dockerfile -t evertill .
FROM node:24-slim AS build
WORKDIR /app
COPY . .
RUN npm ci --ignore-scripts && npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/bin bin
COPY --from=build /app/out out
# With no EVERTILL_DATABASE, the SQLite file goes under here.
ENV EVERTILL_HOST=0.0.0.0 XDG_DATA_HOME=/data
RUN install -d -o node /data
USER node
VOLUME /data
EXPOSE 8470
ENTRYPOINT ["node", "bin/evertill.js", "server"]
