"""deploy/local-cluster, with TLS, tokens and a PostgreSQL of its own."""
import base64
import json
import os
import shutil
import ssl
import subprocess
import tempfile
import threading
import time
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OFFSETS = {"orchestrator": 0, "network": 1, "pricing": 2, "assignment-1": 3,
           "quoter-1": 71, "quoter-2": 72, "orchestrator-2": 82}
DATABASE_OFFSET = 99
DATABASE_AWAY_SECONDS = 15


def run(*words: object, env: dict[str, str] | None = None,
        given: bytes = b"") -> bytes:
    done = subprocess.run([str(word) for word in words], input=given, env=env,
                          capture_output=True, cwd="/")
    if done.returncode not in (0, 3 if "status" in words else 0):
        raise RuntimeError(f"{words[0]} failed: {done.stderr.decode()}")
    return done.stdout


class Cluster:
    def __init__(self, port: int) -> None:
        self.port = port
        self.folder = Path(tempfile.mkdtemp(prefix="maas-soak"))
        self.keys = self.folder / "keys"
        self.upgraded = threading.Event()
        run(ROOT / "deploy/kubernetes/trial-secrets", self.keys)
        self.tls = ssl.create_default_context(cafile=self.keys / "ca.crt")
        self.tls.verify_flags &= ~ssl.VERIFY_X509_STRICT
        # PostgreSQL refuses to run as root.
        self.owner = (["runuser", "-u", "postgres", "--"]
                      if os.geteuid() == 0 else [])
        self.data = Path(run(*self.owner, "mktemp", "-d").decode().strip())
        self.programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
        self.env = os.environ | {
            "MAAS_DATABASE_URL": "jdbc:postgresql://127.0.0.1:"
                                 f"{port + DATABASE_OFFSET}/postgres",
            "MAAS_DATABASE_USER": "maas",
            "MAAS_AUTH_ISSUER": "maas-trial",
            "MAAS_AUTH_PUBLIC_KEY": f"{self.keys}/public-key.pem",
            "MAAS_AUTH_TOKEN_FILE": f"{self.keys}/token",
            "MAAS_TLS_CERTIFICATE": f"{self.keys}/tls.crt",
            "MAAS_TLS_KEY": f"{self.keys}/tls.key",
            "MAAS_TLS_TRUSTED": f"{self.keys}/ca.crt"}
        self.env.setdefault("MAAS_JAVA_OPTS", "-Xmx1331m")

    def start(self, release: Path | None) -> None:
        run(*self.owner, self.programs / "initdb", "-D", self.data,
            "-U", "maas", "-A", "trust")
        self.start_database()
        self.script("start", "--built", "--port", self.port, "--threads", 1,
                    "--orchestrators", 2, root=(release or ROOT).resolve())

    def add_quoters(self) -> None:
        self.script("start", "--built", "--quoters", 2)

    def restart(self, name: str, how: int) -> None:
        """Ends a process, and starts this checkout's in its place."""
        if name == "postgres":
            self.pg_ctl("stop", "-m", "immediate")
            time.sleep(DATABASE_AWAY_SECONDS)
            self.start_database()
            return
        os.kill(self.pids()[name], how)
        while name in self.pids():
            time.sleep(0.5)
        self.script("start", "--built")

    def stop(self) -> None:
        self.script("stop")
        if (self.data / "postmaster.pid").exists():
            self.pg_ctl("stop", "-m", "immediate")
        shutil.rmtree(self.data)

    def discard(self) -> None:
        shutil.rmtree(self.folder)

    def port_of(self, name: str) -> int:
        return self.port + OFFSETS[name]

    def token(self, tenant: str, subject: str, scope: str) -> str:
        def encode(data: bytes) -> str:
            return base64.urlsafe_b64encode(data).decode().rstrip("=")
        now = int(time.time())
        claims = {"iss": "maas-trial", "iat": now, "exp": now + 30 * 86400,
                  "tenant": tenant, "sub": subject, "scope": scope}
        body = ".".join(encode(json.dumps(part).encode())
                        for part in ({"alg": "RS256", "typ": "JWT"}, claims))
        return body + "." + encode(run(
            "openssl", "dgst", "-sha256", "-sign", self.keys / "signing.key",
            given=body.encode()))

    def levels(self) -> dict[str, dict[str, float]]:
        """Each server's heap after a full collection, threads and sockets."""
        pids = self.pids()
        return {name: self.levels_of(name, pids[name]) for name in OFFSETS}

    def levels_of(self, name: str, pid: int) -> dict[str, float]:
        run("jcmd", pid, "GC.run")
        address = f"https://127.0.0.1:{self.port_of(name)}/q/metrics"
        with urllib.request.urlopen(address, context=self.tls) as reply:
            lines = reply.read().decode().splitlines()

        def metric(start: str) -> float:
            return sum(float(line.rsplit(" ", 1)[1])
                       for line in lines if line.startswith(start))
        sockets = sum(os.path.realpath(file).count("socket:")
                      for file in Path(f"/proc/{pid}/fd").iterdir())
        return {"heap MiB": metric("jvm_gc_live_data_size_bytes") / 2 ** 20,
                "threads": metric("jvm_threads_live_threads"),
                "sockets": sockets}

    def pids(self) -> dict[str, int]:
        rows = (line.split() for line in self.script("status").splitlines())
        return {name: int(pid) for name, pid, _ in rows if pid != "-"}

    def script(self, *words: object, root: Path = ROOT) -> str:
        return run(root / "deploy/local-cluster", *words, "--dir", self.folder,
                   env=self.env).decode()

    def start_database(self) -> None:
        self.pg_ctl("start", "-t", 300, "-l", self.data / "log", "-o",
                    f"-h 127.0.0.1 -p {self.port + DATABASE_OFFSET} "
                    f"-k {self.data}")

    def pg_ctl(self, *words: object) -> None:
        run(*self.owner, self.programs / "pg_ctl", "-D", self.data, *words)
