FROM node:20-bookworm-slim AS build
WORKDIR /opt/pailkit
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:20-bookworm-slim
ENV NODE_ENV=production PAILKIT_HOST=0.0.0.0 PAILKIT_PORT=8080
# The program belongs to root, so a plugin can write to the server folder and nowhere else.
WORKDIR /opt/pailkit
COPY --from=build /opt/pailkit/package.json ./
COPY --from=build /opt/pailkit/node_modules node_modules
COPY --from=build /opt/pailkit/dist dist
COPY --from=build /opt/pailkit/templates templates
RUN ln -s /opt/pailkit/dist/cli/main.js /usr/local/bin/pailkit \
  && install -d -o node -g node /server
# The image's "node" user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /server
VOLUME /server
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD ["node", "-e", \
  "fetch(`http://127.0.0.1:${process.env.PAILKIT_PORT}/health/ready`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["pailkit"]
CMD ["start", "/server"]
