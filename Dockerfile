# The hearth. See docs/services.md. The image is Debian's because the local embedder needs glibc.
FROM node:22-bookworm AS build
WORKDIR /source
COPY . .
RUN npm run build && npm run pnpm -- --filter @mnemo/cli pack --pack-destination /packed
RUN npm install --global --prefix /opt/mnemo /packed/*.tgz

FROM node:22-bookworm-slim
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ca-certificates nano tini \
  && rm -rf /var/lib/apt/lists/* \
  && install --directory --owner node --group node --mode 700 /data
COPY --from=build /opt/mnemo /opt/mnemo
ENV PATH=/opt/mnemo/bin:$PATH MNEMO_HOME=/data/home XDG_CACHE_HOME=/data/cache MNEMO_HEARTH_BIND=0.0.0.0
# The base image has no editor, and the anchor and the settings are files.
ENV EDITOR=nano LANG=C.UTF-8
USER node
WORKDIR /home/node
VOLUME /data
EXPOSE 7744
# tini reaps the processes that tools leave behind.
ENTRYPOINT ["tini", "--", "mnemo"]
CMD ["hearth"]
