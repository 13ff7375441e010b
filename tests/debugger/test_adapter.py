import json
import subprocess

import pytest
from support import COMMAND

SUM = """begin integer i; array a[1:3];
  real procedure sum(k, n, term); value n; integer k, n; real term;
  begin real s; for k := 1 step 1 until n do
    s := s + term;
    sum := s end;
  print(sum(i, 3, i * i));
  a[i] := 1
end"""


class Client:
    def __init__(self, process):
        self.process, self.number, self.events = process, 0, []

    def send(self, command, **arguments):
        self.number += 1
        message = {"seq": self.number, "type": "request", "command": command}
        data = json.dumps({**message, "arguments": arguments}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(data), data))
        self.process.stdin.flush()

    def read(self):
        length = int(self.process.stdout.readline().split()[1])
        message = json.loads(self.process.stdout.read(length + 2))
        self.events += [message] * (message["type"] == "event")
        return message

    def ask(self, command, **arguments):
        self.send(command, **arguments)
        while (message := self.read()).get("request_seq") != self.number:
            pass
        return message["body"] if message["success"] else message["message"]

    def event(self, name):
        while not (found := [each for each in self.events if each["event"] == name]):
            self.read()
        self.events.remove(found[0])
        return found[0]["body"]

    def start(self, path, *breakpoints):
        self.ask("initialize", adapterID="nualgol")
        self.send("launch", program=str(path))
        self.event("initialized")
        found = self.ask("setBreakpoints", source={"path": str(path)}, breakpoints=breakpoints)
        self.ask("configurationDone")
        return found["breakpoints"]

    def stack(self):
        return [(it["name"], it["line"]) for it in self.ask("stackTrace")["stackFrames"]]


@pytest.fixture
def client():
    with subprocess.Popen([*COMMAND, "dap"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as it:
        yield Client(it)
        it.stdin.close()
        assert it.wait(30) == 0


def test_a_whole_session(client, tmp_path):
    (path := tmp_path / "p.a60").write_text(SUM)
    found = client.start(path, {"line": 4, "condition": "k = 2"}, {"line": 40})
    assert [each["verified"] for each in found] == [True, False]
    assert client.event("stopped")["reason"] == "breakpoint"
    own, main = client.ask("scopes", frameId=1)["scopes"]
    shown = client.ask("variables", variablesReference=own["variablesReference"])["variables"]
    assert {it["name"]: it["value"] for it in shown}["term"] == "→ i * i, in the main block"
    assert client.ask("evaluate", expression="term + 1", frameId=1)["result"] == "5.0"
    assert "Missing declaration" in client.ask("evaluate", expression="nope", frameId=1)
    changed = {"variablesReference": own["variablesReference"], "name": "s", "value": "100"}
    assert client.ask("setVariable", **changed) == {"value": "100.0"}
    array = client.ask("variables", variablesReference=main["variablesReference"])["variables"][1]
    elements = client.ask("variables", variablesReference=array["variablesReference"])
    assert [each["name"] for each in elements["variables"]] == ["a[1]", "a[2]", "a[3]"]
    client.ask("stepIn")
    client.event("stopped")
    assert client.stack()[0] == ("name parameter term -> i * i", 6)
    client.ask("continue")
    assert client.event("stopped")["reason"] == "exception"
    assert "a[4] is outside" in client.ask("exceptionInfo")["description"]
    assert "113" in "".join(it["body"].get("output", "") for it in client.events)
    client.ask("continue")
    assert client.event("exited") == {"exitCode": 1}


def test_a_running_program_takes_a_pause_a_breakpoint_and_the_end(client, tmp_path):
    (path := tmp_path / "p.a60").write_text("begin integer i;\nl: i := 1 - i;\ngo to l end")
    client.start(path, {"line": 2})
    client.event("stopped")
    client.ask("setBreakpoints", source={"path": str(path)}, breakpoints=[])
    client.ask("continue")
    client.ask("pause")
    assert client.event("stopped")["reason"] == "pause"
    client.ask("continue")
    client.ask("setBreakpoints", source={"path": str(path)}, breakpoints=[{"line": 3}])
    client.event("stopped")
    assert client.stack() == [("the main program", 3)]
    client.ask("setBreakpoints", source={"path": str(path)}, breakpoints=[])
    client.ask("continue")
    assert client.ask("disconnect") == {}


def test_a_program_that_does_not_compile_is_refused_with_its_errors(client, tmp_path):
    (path := tmp_path / "p.a60").write_text("begin x := 1 end")
    assert "Missing declaration of x" in client.ask("launch", program=str(path))
    assert "needs a program" in client.ask("launch")
