local lcdproc = require("spec.support.lcdproc")
local parser = require("frontpanel.service.lcdproc.parser")

describe("LCDproc's words", function()
  it("are split by spaces, and grouped by quotes and braces", function()
    assert.same({ "a", "b c", 'd"e', "f{g", "", "" }, parser.words(' a\t"b c" {d"e} "f{g" "" {} '))
    assert.same({ "ab c", "d", "e}f", "g", "h" }, parser.words('a"b c"d e}f {g}{h}'))
    assert.same({ "a b", "\t\n\rx", "}" }, parser.words([[a\ b \t\n\r\x {\}}]]))
  end)

  it("are refused with an open quote, a last backslash, or 40 of them", function()
    for _, line in ipairs({ 'a "b', "a {b", "a\\", '"a\\', ("a "):rep(40) }) do
      assert.is_nil(parser.words(line), line)
    end
    assert.equal(39, #parser.words(("a "):rep(39)))
  end)
end)

describe("an LCDproc client", function()
  after_each(lcdproc.close_all)

  it("is greeted with the display's size, and refused before that", function()
    local client = lcdproc.serve(nil, "size=16x2").connect()
    assert.equal('huh? Function returned error "screen_add"', client.ask("screen_add s"))
    local greeting = "connect LCDproc 0.5.9 protocol 0.3 lcd wid 16 hgt 2 cellwid 5 cellhgt 8"
    assert.equal(greeting, client.ask("hello"))
    assert.matches("cellhgt 7$", lcdproc.serve(nil, "model=pt6314").connect().ask("hello"))
  end)

  it("may end its lines with LF, CR or NUL", function()
    local client = lcdproc.serve().client()
    assert.equal("noop complete|frontpanel|success", client.ask("noop\r\n\ninfo\0output on\r"))
  end)

  it("gets a reply for each option of a screen", function()
    local client = lcdproc.serve().client("screen_add s")
    assert.equal(
      "success|huh? invalid parameter|huh? invalid argument at -priority|huh? -name requires a parameter",
      client.ask("screen_set s heartbeat off -colour -priority 0 -name")
    )
  end)

  it("gets one reply for a fault, where LCDd gives two", function()
    local client = lcdproc.serve().client("screen_add s\nwidget_add s b hbar")
    for line, reply in pairs({
      ["screen_set s -backlight dim"] = "huh? unknown backlight mode",
      ["widget_set s b x 1 5"] = "huh? Invalid coordinates",
      ["client_add_key Escape"] = 'huh? Could not reserve key "Escape"',
      ['menu_add_item "" a action -colour red'] = 'huh? Unknown option: "-colour"',
      ["widget_add s w string -in b"] = "huh? Error finding frame",
    }) do
      assert.equal(reply, client.ask(line))
    end
  end)

  it("has ids of its own", function()
    local on = lcdproc.serve()
    on.client("screen_add s")
    local other = on.client()
    assert.equal("huh? Unknown screen id", other.ask("screen_del s"))
    assert.equal("success|huh? Screen already exists", other.ask("screen_add s\nscreen_add s"))
  end)

  it("leaves nothing behind after bye", function()
    local on = lcdproc.serve()
    local menu = 'menu_add_item "" a action A\nmenu_goto a'
    local client = on.client(lcdproc.screen("s") .. "client_add_key -exclusively Up\n" .. menu)
    assert.equal("noop complete|closed", client.ask("noop\nbye\nnoop"))
    on.shows("page")
    assert.equal("page", on.press("back"))
    on.client("client_add_key -exclusively Up")
  end)
end)
