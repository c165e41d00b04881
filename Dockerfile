FROM python:3.11-slim AS build
RUN python -m venv /opt/coterie
ENV PATH=/opt/coterie/bin:$PATH PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /source
# The pins come first, so that a change to the code reuses their layer.
COPY requirements/image.txt requirements/
RUN pip install -r requirements/image.txt
COPY pyproject.toml README.md ./
COPY service service
COPY cypher cypher
RUN pip install --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home coterie \
    && install -d -o coterie /var/cache/numba
COPY --from=build /opt/coterie /opt/coterie
# Numba keeps compiled kernels beside their source by default, where this user cannot write.
ENV PATH=/opt/coterie/bin:$PATH NUMBA_CACHE_DIR=/var/cache/numba PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/coterie
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=8)"]
CMD ["coterie", "serve", "--host", "0.0.0.0", "--port", "8000"]
