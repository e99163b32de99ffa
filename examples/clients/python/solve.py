"""Solves a scenario on a maas cluster: solve.py SCENARIO [HOST:PORT]. Run ./generate first."""

import os
import sys
import time
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import grpc
from google.protobuf import json_format

from maas.v1 import orchestrator_service_pb2 as api
from maas.v1.orchestrator_service_pb2_grpc import OrchestratorServiceStub
from maas.v1.result_pb2 import Result
from maas.v1.scenario_pb2 import Scenario

T = TypeVar("T")
ATTEMPTS = 60
TOKEN = os.environ.get("MAAS_TOKEN")
METADATA = (("authorization", f"Bearer {TOKEN}"),) if TOKEN else ()


def patiently(call: Callable[[], T]) -> T:
    """Repeats a call while the orchestrator restarts. Every method is safe to repeat."""
    for _ in range(ATTEMPTS - 1):
        try:
            return call()
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.UNAVAILABLE:
                raise
            time.sleep(1)
    return call()


def watch(jobs: OrchestratorServiceStub, job_id: str) -> api.Job:
    """Prints the bound as it closes, and returns the job once it is done."""
    job = api.Job()
    for update in jobs.WatchJob(api.WatchJobRequest(job_id=job_id), metadata=METADATA):
        job = update.job
        if job.HasField("progress"):
            best, bound = job.progress.best, job.progress.lower_bound
            print(f"best {best:.2f}, bound {bound:.2f}", file=sys.stderr)
    return job


def download(jobs: OrchestratorServiceStub, job_id: str) -> Result:
    pieces = jobs.DownloadResult(api.DownloadResultRequest(job_id=job_id), metadata=METADATA)
    return Result.FromString(b"".join(response.piece for response in pieces))


def solve(jobs: OrchestratorServiceStub, scenario: Scenario) -> Result:
    request = api.CreateJobRequest(request_id=str(uuid.uuid4()), scenario=scenario)
    job_id = patiently(lambda: jobs.CreateJob(request, metadata=METADATA)).job.id
    job = patiently(lambda: watch(jobs, job_id))
    if job.state == api.JOB_STATE_FAILED:
        sys.exit(f"job {job_id} failed: {job.error.message}")
    return patiently(lambda: download(jobs, job_id))


def connect(address: str) -> grpc.Channel:
    authority = os.environ.get("MAAS_CA_FILE")
    if authority is None:
        return grpc.insecure_channel(address)
    return grpc.secure_channel(address, grpc.ssl_channel_credentials(Path(authority).read_bytes()))


def main(file: str, address: str = "127.0.0.1:9000") -> None:
    try:
        scenario = json_format.Parse(Path(file).read_text(encoding="utf-8-sig"), Scenario())
        with connect(address) as channel:
            result = solve(OrchestratorServiceStub(channel), scenario)
    except (OSError, UnicodeError, json_format.ParseError) as error:
        sys.exit(f"{file}: {error}")
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")
    verdict = "verified" if result.verification.passed else "not verified"
    print(f"objective {result.objective:.2f}, subsidy {result.subsidy:.2f}, {verdict}")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
