//! Headless Chromium, driven through the DevTools protocol on a pipe.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

/// No name resolves, so neither a page nor the browser itself can reach any host.
const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--remote-debugging-pipe",
];

pub struct Browser {
    process: Child,
    messages: Receiver<Value>,
    events: Vec<Value>,
    session: Option<Value>,
    calls: u64,
    /// The request for the open page.
    page: Value,
    _profile: tempfile::TempDir,
}

/// What loading a page caused.
#[derive(Debug, Default, PartialEq)]
pub struct Visit {
    /// Console messages, exceptions and dialogs.
    pub complaints: Vec<String>,
    /// Everything that it asked for besides itself.
    pub requests: Vec<String>,
}

impl Browser {
    /// Starts the Chromium that the build script found. A test that calls it is ignored unless `cfg(has_chromium)`.
    pub fn start() -> Self {
        let program = option_env!("PCFRAME_CHROMIUM").unwrap_or("chromium");
        let profile = tempfile::tempdir().unwrap();
        // The protocol runs on descriptors 3 and 4. Chromium has no sandbox for root, and starts there only if told so.
        let script =
            r#"[ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox; exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;
        let mut command = Command::new("sh");
        command.args(["-c", script, "sh"]).arg(program).args(FLAGS);
        command.arg(format!("--user-data-dir={}", profile.path().display()));
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (output, (sender, messages)) = (BufReader::new(process.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            let mut messages = output.split(0).map_while(|bytes| serde_json::from_slice(&bytes.ok()?).ok());
            messages.try_for_each(|message: Value| sender.send(message))
        });
        let mut browser = Self {
            process,
            messages,
            events: Vec::new(),
            session: None,
            calls: 0,
            page: Value::Null,
            _profile: profile,
        };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attached =
            browser.call("Target.attachToTarget", json!({ "targetId": target["targetId"], "flatten": true }));
        browser.session = Some(attached["sessionId"].clone());
        for domain in ["Page", "Network", "Runtime", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call("Page.setLifecycleEventsEnabled", json!({ "enabled": true }));
        let size = json!({ "width": 1400, "height": 1800, "deviceScaleFactor": 1, "mobile": false });
        browser.call("Emulation.setDeviceMetricsOverride", size);
        browser
    }

    fn receive(&self) -> Value {
        self.messages.recv_timeout(Duration::from_secs(120)).expect("Chromium stopped answering")
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut call = json!({ "id": self.calls, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            call["sessionId"] = session.clone();
        }
        self.process.stdin.as_ref().unwrap().write_all(format!("{call}\0").as_bytes()).unwrap();
        loop {
            let mut message = self.receive();
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    pub fn open(&mut self, page: &Path) -> Visit {
        self.events.clear();
        let navigation = self.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        assert!(navigation["errorText"].is_null(), "{}: {navigation}", page.display());
        let loader = &navigation["loaderId"];
        while !self
            .events
            .iter()
            .any(|event| event["params"]["name"] == "load" && event["params"]["loaderId"] == *loader)
        {
            let event = self.receive();
            assert_ne!(event["method"], "Page.javascriptDialogOpening", "{} ran a script", page.display());
            self.events.push(event);
        }
        self.page = loader.clone();
        self.visit()
    }

    /// What the open page has caused so far.
    pub fn visit(&mut self) -> Visit {
        // The answer comes after every event before it.
        self.evaluate("0");
        let mut visit = Visit::default();
        for event in &self.events {
            let parameters = &event["params"];
            match event["method"].as_str().unwrap_or_default() {
                "Log.entryAdded" | "Runtime.consoleAPICalled" | "Runtime.exceptionThrown" => {
                    visit.complaints.push(parameters.to_string());
                }
                "Network.requestWillBeSent" if parameters["requestId"] != self.page => {
                    let url = parameters["request"]["url"].as_str().unwrap();
                    visit.requests.extend((!url.starts_with("data:")).then(|| url.to_owned()));
                }
                _ => {}
            }
        }
        visit
    }

    /// The point at these shares of the width and the height of the element that `selector` finds.
    pub fn point(&mut self, selector: &str, [across, down]: [f64; 2]) -> [f64; 2] {
        let find = format!("document.querySelector({}).getBoundingClientRect()", json!(selector));
        let point = format!("(box => [box.x + {across} * box.width, box.y + {down} * box.height])({find})");
        serde_json::from_value(self.evaluate(&point)).unwrap()
    }

    /// `kind` is `mouseMoved`, `mousePressed` or `mouseReleased`.
    pub fn mouse(&mut self, kind: &str, [x, y]: [f64; 2]) {
        let button = if kind == "mouseMoved" { "none" } else { "left" };
        self.call(
            "Input.dispatchMouseEvent",
            json!({ "type": kind, "x": x, "y": y, "button": button, "clickCount": 1 }),
        );
    }

    /// Presses the button at one point and lets go at another, or at the same for a click.
    pub fn drag(&mut self, from: [f64; 2], to: [f64; 2]) {
        self.mouse("mouseMoved", from);
        self.mouse("mousePressed", from);
        if from != to {
            let held = json!({ "type": "mouseMoved", "x": to[0], "y": to[1], "button": "left", "buttons": 1 });
            self.call("Input.dispatchMouseEvent", held);
        }
        self.mouse("mouseReleased", to);
        self.evaluate("new Promise(done => setTimeout(() => setTimeout(done)))");
    }

    pub fn click(&mut self, selector: &str) {
        let middle = self.point(selector, [0.5, 0.5]);
        self.drag(middle, middle);
    }

    /// Clicks the element that `selector` finds, and gives the text of the `file` which that saves.
    pub fn download(&mut self, selector: &str, file: &Path) -> String {
        self.call("Page.setDownloadBehavior", json!({ "behavior": "allow", "downloadPath": file.parent() }));
        self.click(selector);
        let is_done = |event: &Value| event["params"]["state"] == "completed";
        while !self.events.iter().any(is_done) {
            let event = self.receive();
            self.events.push(event);
        }
        self.events.retain(|event| !is_done(event));
        std::fs::read_to_string(file).unwrap()
    }

    /// The value of a JavaScript `expression` in the open page.
    pub fn evaluate(&mut self, expression: &str) -> Value {
        let mut answer = self
            .call("Runtime.evaluate", json!({ "expression": expression, "returnByValue": true, "awaitPromise": true }));
        assert!(answer["exceptionDetails"].is_null(), "{answer}");
        answer["result"]["value"].take()
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe closes; it is killed if it does not.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        while self.messages.recv_timeout(Duration::from_secs(10)).is_ok() {}
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
