"""The page of `why --html`, opened and operated in headless Chromium."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By

pytestmark = pytest.mark.browser

FLAGS = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
HOSTILE = "</script><img src=x onerror=\\\"document.title='taken'\\\"><b>bold</b> &amp;"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in [*FLAGS.split(), "disable-sync", f"user-data-dir={tmp_path_factory.mktemp('profile')}"]:
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


@pytest.fixture
def open_page(browser, paribus, write):
    def explain(program, goal):
        write("program.lp", program)
        assert paribus("why", "program.lp", "-q", goal, "--html", "why.html").returncode == 0
        browser.get((paribus.folder / "why.html").as_uri())
        return browser

    yield explain
    assert browser.get_log("browser") == []


def shown(page):
    return page.execute_script(
        "return [...document.querySelectorAll('.label')].filter(e => e.checkVisibility()).map(e => e.textContent)"
    )


def toggle(page, label):
    page.find_element(By.XPATH, f"//div[div/span[1][text()='{label}']]/button").click()


def test_branches_fold_and_a_shared_proof_is_linked(open_page):
    page = open_page("top :- left, right.\nleft :- base.\nright :- base.\nbase :- given.\ngiven.", "top")
    everything = ["top holds", "top", "left", "base", "given", "right", "base"]
    assert shown(page) == everything
    toggle(page, "left")
    assert shown(page) == ["top holds", "top", "left", "right", "base"]
    page.find_element(By.LINK_TEXT, "shown above").click()
    assert shown(page) == everything
    page.find_element(By.ID, "collapse").click()
    assert shown(page) == ["top holds"]
    toggle(page, "top holds")
    assert shown(page) == ["top holds", "top"]
    page.find_element(By.ID, "expand").click()
    assert shown(page) == everything


def test_the_users_text_stays_text(open_page):
    page = open_page(f'says("{HOSTILE}").\n#pred says(X) :: "<i>he</i> says @(X)".', f'says("{HOSTILE}")')
    assert shown(page)[1] == "<i>he</i> says " + HOSTILE.replace("\\", "")
    assert page.title.startswith('Why: says("</script>')
    assert page.find_elements(By.CSS_SELECTOR, "img, b, i") == []
    assert page.execute_script("return performance.getEntriesByType('resource')") == []


def test_a_proof_of_ten_thousand_steps(open_page):
    page = open_page("n(0).\nn(X+1) :- n(X), X < 5000.", "n(5000)")
    assert len(shown(page)) <= 101
    page.find_element(By.ID, "expand").click()
    labels = shown(page)
    assert len(labels) == 10_002
    assert "n(0)" in labels


def test_the_switch_shows_sentences_alone_and_they_fold_too(open_page):
    page = open_page('ok(al) :- age(al,A), A < 66.\nage(al,70).\n#pred age(P,A) :: "<b>@(P)</b> is @(A)".', "ok(al)")
    tree = shown(page)
    assert ":-" in page.find_element(By.TAG_NAME, "body").text
    page.find_element(By.ID, "sentences").click()
    sentences = ["'ok' does not hold for al, because", "<b>al</b> is 70, which is not less than 66"]
    assert shown(page) == sentences
    assert ":-" not in page.find_element(By.TAG_NAME, "body").text
    page.find_element(By.CSS_SELECTOR, "#prose .toggle").click()
    assert shown(page) == sentences[:1]
    page.find_element(By.ID, "sentences").click()
    assert shown(page) == tree
