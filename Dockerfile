FROM python:3.11-slim-bookworm AS build
RUN python -m venv /opt/hazardlog
WORKDIR /source
COPY requirements.txt ./
RUN /opt/hazardlog/bin/pip install --no-cache-dir --requirement requirements.txt
COPY pyproject.toml README.md LICENSE ./
COPY allocation allocation
COPY hazardlog hazardlog
COPY templates templates
COPY static static
RUN /opt/hazardlog/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
# Fonts for the scripts that those from pip lack, for PDF reports.
RUN apt-get update && apt-get install -y --no-install-recommends fonts-noto-core && rm -rf /var/lib/apt/lists/*
# A new volume takes its owner from this folder.
RUN useradd --uid 10001 --create-home hazardlog && install -d -o hazardlog -g hazardlog -m 700 /data
COPY --from=build /opt/hazardlog /opt/hazardlog
ENV PATH=/opt/hazardlog/bin:$PATH HAZARDLOG_DATA_DIR=/data
USER 10001
WORKDIR /home/hazardlog
VOLUME /data
EXPOSE 8000
CMD ["hazardlog", "serve", "--host", "0.0.0.0", "--port", "8000"]
