"""A tenant's riders and planner, who remember what was acknowledged."""
import collections
import http.client
import io
import itertools
import json
import random
import threading
import time
import uuid
import zipfile
from typing import Any

from soaking.cluster import ROOT, Cluster

QUOTE = "/v1/plans/town/quote?origin=9.996,49.978&destination=10.049,50.003"
TRIPS = 500
WARM_UP_QUOTES = 30
PATIENCE_SECONDS = 600
BROKEN = (OSError, http.client.HTTPException)


def import_form(fare: float) -> bytes:
    town = ROOT / "examples/millbrook"
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(town.rglob("*")):
            archive.write(file, file.relative_to(town))
    part = b"--cut-here\r\nContent-Disposition: form-data; name="
    return (part + b'"files"; filename="town.zip"\r\n\r\n' + packed.getvalue()
            + b"\r\n" + part + b'"settings"\r\n\r\nopt_out_classes=1\n'
            + f"frequency_factors=0.5,1\nfare={fare:.2f}".encode()
            + b"\r\n--cut-here--\r\n")


def grid_city(side: int = 8) -> dict[str, Any]:
    """Its branches are quick, and too many for a search to end."""
    dice = random.Random(1)
    corners = list(itertools.product(range(side), repeat=2))
    streets = [{"fromNode": str(a), "toNode": str(b)}
               for a, b in itertools.permutations(corners, 2)
               if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1]
    trips = [dice.sample(corners, 2) for _ in range(3 * side * side)]
    return {
        "walkLinks": [street | {"id": f"walk {n}", "travelCost": 7}
                      for n, street in enumerate(streets)],
        "transitLinks": [street | {"id": f"bus {n}", "operator": "buses",
                         "options": [{"travelCost": 1,
                                      "operatingCost": dice.randint(400, 800),
                                      "capacity": dice.randint(150, 300)}]}
                         for n, street in enumerate(streets)],
        "groups": [{"id": f"g{n}", "origin": str(a), "destination": str(b),
                    "demand": dice.randint(20, 100), "utility": 10 * side}
                   for n, (a, b) in enumerate(trips)]}


class Tenant:
    def __init__(self, name: str, cluster: Cluster) -> None:
        self.name = name
        self.cluster = cluster
        self.rider = cluster.token(name, "app", "openid maas:quote")
        self.planner = cluster.token(name, "planner", "maas:admin")
        self.counts: collections.Counter[str] = collections.Counter()
        self.faults: list[str] = []
        self.seconds: list[float] = []
        self.scenarios: set[str] = set()
        self.revisions: dict[int, str] = {}

    def connect(self, server: str, seconds: float) -> Any:
        return http.client.HTTPSConnection(
            "127.0.0.1", self.cluster.port_of(server), timeout=seconds,
            context=self.cluster.tls)

    def times(self) -> list[float]:
        """The seconds of each quote since this was last asked."""
        taken, self.seconds = self.seconds, []
        return taken

    def warm_up(self) -> None:
        """A new JVM's first quotes are slow, and say nothing of the rest."""
        for number in (1, 2):
            replica = self.connect(f"quoter-{number}", PATIENCE_SECONDS)
            if not all(self.quote(replica) for _ in range(WARM_UP_QUOTES)):
                raise RuntimeError(f"quoter-{number} does not quote")
            replica.close()

    def ride(self, stop: threading.Event, interval: float) -> None:
        """Asks the replicas in turn, and the other once if one fails."""
        replicas = [self.connect(f"quoter-{n}", 10) for n in (1, 2)]
        while not stop.wait(interval):
            replicas.reverse()
            begin = time.monotonic()
            if not self.quote(replicas[0]):
                self.counts["quotes retried"] += 1
                if not self.quote(replicas[1]):
                    self.counts["quotes failed"] += 1
            self.seconds.append(time.monotonic() - begin)

    def quote(self, replica: Any) -> bool:
        try:
            replica.request("GET", QUOTE, headers={
                "Authorization": "Bearer " + self.rider})
            reply = replica.getresponse()
            answer = json.load(reply)
        except (*BROKEN, ValueError):
            replica.close()
            return False
        self.counts["quotes stale"] += answer.get("staleSeconds", 0) > 0
        return reply.status == 200 and "itinerary" in answer["trip"]

    def call(self, verb: str, path: str, body: Any = None,
             kind: str = "application/json") -> Any:
        """Repeats a call at either orchestrator, as the API says to."""
        data = json.dumps(body).encode() if isinstance(body, dict) else body
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            server = self.connect(
                random.choice(["orchestrator", "orchestrator-2"]), 120)
            try:
                server.request(verb, path, data, {
                    "Authorization": "Bearer " + self.planner,
                    "Content-Type": kind})
                reply = server.getresponse()
                text = reply.read()
                if reply.status == 200:
                    return json.loads(text)
                if reply.status not in (429, 503):
                    raise RuntimeError(f"{verb} {path}: {text.decode()}")
            except BROKEN:
                pass
            finally:
                server.close()
            self.counts["calls repeated"] += 1
            time.sleep(1)
        raise RuntimeError(f"{verb} {path} got no answer")

    def create(self, job: dict[str, Any]) -> str:
        named = job | {"requestId": str(uuid.uuid4())}
        return str(self.call("POST", "/v1/jobs", named)["id"])

    def await_job(self, job: str, branches: float = float("inf")) -> Any:
        """Waits until it is done, or has bounded so many branches."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            now = self.call("GET", f"/v1/jobs/{job}?wait=3s")
            if (now["done"]
                    or now.get("progress", {}).get("branches", 0) >= branches):
                return now
        raise RuntimeError(f"job {job} is stuck: {now}")

    def plan(self) -> None:
        """Imports the town at a new fare, solves it and puts it in force."""
        scenario = self.call(
            "POST", "/v1/imports", import_form(1 + len(self.revisions) / 100),
            "multipart/form-data; boundary=cut-here")["info"]["id"]
        self.scenarios.add(scenario)
        job = self.await_job(self.create(
            {"scenarioId": scenario, "options": {"gap": 0.02}}))
        if job["state"] != "JOB_STATE_SUCCEEDED":
            raise RuntimeError(f"a job did not succeed: {job}")
        plan = self.call("PUT", "/v1/plans/town", {"jobId": job["id"]})
        self.revisions[plan["revision"]] = job["id"]
        self.counts["plans"] += 1

    def settle(self) -> None:
        """The release that a run starts from may not settle."""
        if not self.cluster.upgraded.is_set():
            return
        trips = "".join(f't{n},"9.996,49.978","10.049,50.003",2.00\n'
                        for n in range(TRIPS))
        statement = self.call(
            "POST", "/v1/plans/town/statement",
            f"trip,origin,destination,paid\n{trips}".encode(), "text/csv")
        if statement["paid"] != f"{2 * TRIPS}.00":
            raise RuntimeError(f"a statement is wrong: {statement}")
        self.counts["statements"] += 1

    def work(self, stop: threading.Event, pause: float) -> None:
        while not stop.wait(random.uniform(0, 2 * pause)):
            try:
                self.plan()
                self.settle()
            except (RuntimeError, KeyError) as fault:
                self.faults.append(repr(fault))

    def begin_endless_job(self) -> Any:
        return self.await_job(self.create(
            {"scenario": grid_city(), "priority": -1,
             "options": {"goal": "GOAL_MATCHING"}}), branches=3)

    def end_endless_job(self, before: Any) -> None:
        job = before["id"]
        now = self.call("GET", f"/v1/jobs/{job}")
        self.await_job(job, now["progress"]["branches"] + 3)
        self.call("POST", f"/v1/jobs/{job}/cancel")
        after = self.await_job(job)
        if (after["state"] != "JOB_STATE_CANCELLED" or "status" not in after
                or after["progress"]["lowerBound"]
                < before["progress"]["lowerBound"]):
            self.faults.append(f"the upgrade cost a job its work: {after}")

    def audit(self) -> list[str]:
        """Reads back all that was acknowledged, and lists what is wrong."""
        stored: dict[int, str] = {}
        page = {"nextPageToken": ""}
        while not stored or page["nextPageToken"]:
            page = self.call("GET", "/v1/plans/town/revisions?pageToken="
                             + page["nextPageToken"])
            stored |= {one["revision"]: one["jobId"]
                       for one in page["revisions"]}
        if stored != self.revisions:
            self.faults.append(f"revisions {stored}, not {self.revisions}")
        for path in ([f"/v1/scenarios/{one}/file" for one in self.scenarios]
                     + [f"/v1/jobs/{one}/result" for one in stored.values()]):
            try:
                self.call("GET", path)
            except RuntimeError as lost:
                self.faults.append(str(lost))
        if self.counts["quotes failed"]:
            self.faults.append("quotes failed at both replicas")
        return [f"{self.name}: {fault}" for fault in self.faults]
