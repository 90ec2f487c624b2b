"""Serves the built site from a sub-path, with no special headers, and drives it in headless Chromium."""

from __future__ import annotations

import base64
import contextlib
import functools
import http.server
import os
import shutil
import threading
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from common import module, need_programs, require
from datasets import Missing

if TYPE_CHECKING:
    from playwright.sync_api import Page

SITE = Path(os.environ.get("SITE", "target/site"))
SHOTS = Path("target/page-screenshots")
SUB_PATH = "/some/course/"
QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
WATCH_TASKS = """
    window.longestTask = 0;
    new PerformanceObserver((tasks) => {
        for (const task of tasks.getEntries()) longestTask = Math.max(longestTask, task.duration);
    }).observe({ type: "longtask" });
"""


class Host(http.server.SimpleHTTPRequestHandler):
    sent: list[Path] = []

    def translate_path(self, path: str) -> str:
        file = Path(super().translate_path(path.removeprefix(SUB_PATH) if path.startswith(SUB_PATH) else "missing"))
        self.sent.append(file / "index.html" if file.is_dir() else file)
        return str(self.sent[-1])

    def log_message(self, format: str, *args: Any) -> None:
        pass


class Tab:
    """What a user can do and see. The caption and the notice are read as a screen reader would read them."""

    def __init__(self, page: Page, site: str) -> None:
        self.page, self.site = page, site
        self.complaints: list[str] = []
        page.set_default_timeout(60_000)
        page.add_init_script(WATCH_TASKS)
        page.on("console", lambda message: self.complain(message.text, message.type == "error"))
        page.on("pageerror", lambda error: self.complain(str(error), True))
        # Listening begins with a delay, so a picker that opens at once would be missed.
        page.on("filechooser", lambda _: None)
        own = (site, f"blob:{site.removesuffix(SUB_PATH)}")
        page.on("request", lambda it: self.complain(it.url, not it.url.startswith(own) or it.method != "GET"))

    def complain(self, text: str, is_wrong: bool) -> None:
        self.complaints += [text] * is_wrong

    def visit(self, address: str = "") -> None:
        self.page.goto(address if address.startswith("http") else self.site + address)
        self.loaded()

    def loaded(self) -> None:
        self.page.locator("#cover").wait_for(state="hidden")
        self.rest()

    def frames(self, count: int = 3) -> None:
        for _ in range(count):
            self.page.evaluate("new Promise(requestAnimationFrame)")

    def rest(self) -> None:
        for _ in range(2):
            self.frames()
            self.page.locator("#spoken[aria-busy=false]").wait_for(state="attached")

    def press(self, *keys: str) -> None:
        for key in keys:
            self.page.keyboard.press(key)
            self.rest()

    def command(self, words: str) -> None:
        self.press("Control+k")
        self.page.keyboard.insert_text(words)
        self.frames()
        self.press("Enter")

    def pick(self, file: Path) -> None:
        with self.page.expect_file_chooser() as chooser:
            self.page.keyboard.press("Control+o")
        chooser.value.set_files(file)
        self.page.wait_for_timeout(300)
        self.rest()

    def download(self, command: str, name: str) -> tuple[str, bytes]:
        self.command(command)
        self.page.keyboard.insert_text(name)
        self.frames()
        with self.page.expect_download() as download:
            self.page.keyboard.press("Enter")
        self.rest()
        return download.value.suggested_filename, download.value.path().read_bytes()

    def copy_link(self, command: str = "copy link") -> str:
        self.command(command)
        self.expect("notice", "Copied the link")
        return str(self.page.evaluate("navigator.clipboard.readText()"))

    def kept_workspace(self) -> str:
        self.page.evaluate("dispatchEvent(new Event('pagehide'))")
        return unpack(self.page.evaluate("sessionStorage['covertour workspace']"))

    def text(self, part: str) -> str:
        return self.page.locator(f"#{part}").text_content() or ""

    def expect(self, part: str, words: str) -> None:
        if words not in self.text(part):
            self.shot("failure")
        require(words in self.text(part), f"the {part} is {self.text(part)!r}, without {words!r}; {self.complaints}")

    def shot(self, name: str) -> bytes:
        return self.page.screenshot(path=SHOTS / f"{name}.png")


def pack(text: str) -> str:
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def unpack(packed: str) -> str:
    return zlib.decompress(base64.urlsafe_b64decode(packed + "==")).decode()


@contextlib.contextmanager
def browser_tab(*flags: str, **options: Any) -> Iterator[Tab]:
    """It fails on any error in the console, and on any request to another host."""
    sync_playwright = module("playwright.sync_api", package="playwright").sync_playwright
    need_programs(program := os.environ.get("CHROMIUM", "chromium"))
    if not SITE.exists():
        raise Missing(f"it needs `packaging/web.sh {SITE}`")
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Host, directory=SITE))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which(program), args=[*QUIET, *flags])
        options = {"viewport": {"width": 1366, "height": 768}, **options}
        context = browser.new_context(permissions=["clipboard-read", "clipboard-write"], **options)
        tab = Tab(context.new_page(), f"http://127.0.0.1:{server.server_port}{SUB_PATH}")
        yield tab
        require(not tab.complaints, f"in the console: {tab.complaints}")
        server.shutdown()
