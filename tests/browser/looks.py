"""Measures how a page looks, in the browser."""

PHONE = {"width": 390, "height": 720}
LAPTOP = {"width": 1280, "height": 800}

_FAINT_TEXTS = """scheme => {
  document.documentElement.style.colorScheme = scheme;
  const channels = colour => colour.match(/[\\d.]+/g).map(Number);
  const luminance = colour => channels(colour).slice(0, 3).map(it => it / 255)
    .map(it => it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4)
    .reduce((sum, it, at) => sum + it * [0.2126, 0.7152, 0.0722][at], 0);
  const behind = node => {
    const colour = getComputedStyle(node).backgroundColor;
    return channels(colour)[3] === 0 ? behind(node.parentElement) : colour;
  };
  return [...document.querySelectorAll("body *")].filter(node => {
    const hasText = [...node.childNodes].some(it => it.nodeType === 3 && it.data.trim());
    if (!hasText || !node.getClientRects().length) return false;
    const {color, opacity} = getComputedStyle(node);
    const [dark, light] = [color, behind(node)].map(luminance).sort((a, b) => a - b);
    return opacity < 1 || (light + 0.05) / (dark + 0.05) < 4.5;
  }).map(node => `${scheme}: ${node.className} ${node.textContent}`);
}"""


def faint_texts(tab):
    """The texts that have less contrast than WCAG AA asks for, in either theme."""
    return [text for scheme in ("light", "dark") for text in tab.evaluate(_FAINT_TEXTS, scheme)]


def font_size(locator):
    return locator.evaluate("it => parseFloat(getComputedStyle(it).fontSize)")


def overflows_sideways(locator):
    return locator.evaluate("it => it.scrollWidth > it.clientWidth")
