"""Drives the system's own Chromium. Selenium is told where its driver is, so that it downloads nothing."""

import json
import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.support.ui import WebDriverWait


def missing(reason):
    (pytest.fail if os.environ.get("IFCMASON_REQUIRE_TOOLS") else pytest.skip)(reason)


def start_chromium(*arguments):
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    driver = shutil.which("chromedriver")
    if not chromium or not driver:
        missing("chromium and chromedriver are not both on PATH (Debian: chromium, chromium-driver)")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for argument in (
        *("--headless", "--disable-dev-shm-usage", "--disable-background-networking", "--disable-component-update"),
        *("--use-angle=swiftshader", "--enable-unsafe-swiftshader"),  # WebGL with no graphics card
        *["--no-sandbox"] * is_root,
        *arguments,
    ):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(options, webdriver.ChromeService(driver))


class Page:
    def __init__(self, driver):
        self.driver = driver

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def open(self, path, address=""):
        self.driver.get("about:blank")
        self.driver.get(path.as_uri() + address)
        self.wait_for("body[data-view]")

    def wait_until(self, condition):
        return WebDriverWait(self.driver, 30, 0.02).until(lambda _: condition())

    def wait_for(self, selector):
        return self.wait_until(lambda: self.all(selector))[0]

    def wait_for_heading(self, text):
        self.wait_until(lambda: self.texts("h1") == [text])

    def drawn(self):
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)"
        return self.driver.execute_script(script, selector)

    def click(self, selector, text):
        element = self.all(selector)[self.texts(selector).index(text)]
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
        element.click()

    def errors(self):
        """Since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]

    def requests(self):
        """Everything asked for since the last call, less what is held in the page itself."""
        events = (json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance"))
        urls = (event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent")
        return {url for url in urls if not url.startswith(("data:", "about:"))}
