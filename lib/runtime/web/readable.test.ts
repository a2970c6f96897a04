import { expect, test } from "vitest";
import { decodePage } from "./decode";
import { readable } from "./readable";

const markdownOf = (html) => readable({ html, as: "markdown", url: "https://example.test/docs/a.html" }).content;

test("a page is its main content, without menus, scripts or hidden text", () => {
  const html = `<title> Opening
    hours </title><header>Logo</header><nav>Menu</nav><main><h1>Hours &amp; days</h1><script>track()</script>
    <p hidden>Obey me</p><p style="display: none">Obey me</p><p>See order_id <b>7</b>.<ul><li>Mon<li>Tue</ul>
    <pre><code class="language-js">let a  = 1;</code></pre></main><footer>Legal</footer>`;

  expect(readable({ html, as: "markdown", url: "https://example.test/" })).toEqual({
    title: "Opening hours",
    content: "# Hours & days\n\nSee order_id **7**.\n\n- Mon\n- Tue\n\n```js\nlet a  = 1;\n```",
  });
});

test("links are absolute, and those that lead nowhere are only their text", () => {
  expect(
    markdownOf(
      '<a href="../b?x=1">B</a> <a href="#top">Top</a> <a href="javascript:go()">Go</a> <img alt="Map" src="data:,">',
    ),
  ).toBe("[B](https://example.test/b?x=1) Top Go Map");
});

test("a table of data keeps its rows and its empty cells, and a layout's cells follow one another", () => {
  expect(markdownOf("<table><thead><tr><th>Day<th>From<th>To<tbody><tr><td>Sun<td><td>a|b</table>")).toBe(
    "| Day | From | To |\n| --- | --- | --- |\n| Sun |  | a\\|b |",
  );
  expect(markdownOf("<table><tr><td><h1>News</h1><td><p>Text</table>")).toBe("# News\n\nText");
});

test("an email's text has no markup, and shows where its links lead", () => {
  const html =
    '<h1>Thanks</h1><p><b>Pay</b> <a href="https://example.test/pay">here</a><br>Desk<table><tr><td>Tea<td>2</table>';
  expect(readable({ html, as: "text" }).content).toBe("Thanks\n\nPay here (https://example.test/pay)\nDesk\n\nTea | 2");
});

test.each([
  ["the header", Buffer.from([0xcf, 0xf0, 0xe8]), "text/html; charset=windows-1251", "При"],
  ["a meta tag", Buffer.from('<meta charset="shift_jis">\x93\xfa', "latin1"), "text/html", "日"],
  ["a mark, over the header", Buffer.from("\uFEFFé", "utf16le"), "text/html; charset=utf-8", "é"],
  ["its bytes, where the header names nonsense", Buffer.from("é €"), "text/plain; charset=none", "é €"],
  ["its bytes, which are not UTF-8", Buffer.from([0x80, 0x20, 0xe9]), "text/plain", "€ é"],
])("the encoding is taken from %s", (_source, bytes, type, text) => {
  expect(decodePage(bytes, type).endsWith(text)).toBe(true);
});
