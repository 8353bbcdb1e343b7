"""Real browsers, for the pages."""

import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright


@contextmanager
def browser_page(width, height):
    chromium = (
        shutil.which("chromium")
        or shutil.which("chromium-browser")
        or shutil.which("google-chrome")
    )
    if not chromium:
        assert not os.environ.get("CI")
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium,
            args=["--disable-background-networking", "--disable-component-update"],
        )
        yield browser.new_page(viewport={"width": width, "height": height})
        browser.close()


@contextmanager
def firefox(folder):
    """Gives a function that sends one command, over Firefox's own Marionette protocol."""
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        assert not os.environ.get("CI")
        pytest.skip("Firefox is not installed")
    # It takes a free port, and writes its number into the profile.
    (folder / "user.js").write_text('user_pref("marionette.port", 0);')
    command = [program, "--headless", "--marionette", "--offline", "--profile", folder]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port, deadline = folder / "MarionetteActivePort", time.monotonic() + 120
            while not (port.exists() and port.read_text()):
                assert time.monotonic() < deadline and process.poll() is None
                time.sleep(0.2)
            with socket.create_connection(("127.0.0.1", int(port.read_text())), 120) as connection:
                stream = connection.makefile("rb")

                def receive():
                    return json.loads(
                        stream.read(int(b"".join(iter(lambda: stream.read(1), b":"))))
                    )

                def send(name, **parameters):
                    message = json.dumps([0, 1, f"WebDriver:{name}", parameters])
                    connection.sendall(f"{len(message)}:{message}".encode())
                    _, _, error, result = receive()
                    assert not error, error
                    return result.get("value")

                receive()
                send("NewSession")
                yield send
        finally:
            process.terminate()
