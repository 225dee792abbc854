-- The plug-in's own file, called as rpcd calls it: `list`, or `call METHOD` with JSON on its input.
local board = require("spec.support.board")
local json = require("dkjson")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")
local sorted_keys = require("frontpanel.support.tables").sorted_keys

local FILES = "openwrt/frontpanel/files/frontpanel"

local function plug_in(words, input)
  local script = shell.read(FILES .. ".rpcd"):gsub("/usr/bin/frontpanel", (shell.command_line()))
  local line = ("cat %s | busybox ash %s %s"):format(shell.file(input), shell.file(script), words)
  local run = shell.run(line)
  assert.same({ 0, "" }, { run.status, run.err })
  local object, after, fault = json.decode(run.out)
  assert.is_nil(fault)
  assert.matches("^{.*}\n$", run.out)
  assert.equal(#run.out, after)
  return object
end

local function call(method, input)
  return plug_in("call " .. method, input or "{}")
end

describe("the rpcd plug-in", function()
  local bench, service
  local function done(method, input)
    assert.same({}, call(method, input))
  end
  local function until_shown(pattern)
    shell.await(pattern, function()
      return panel.text(bench.look()):find(pattern)
    end)
  end
  before_each(function()
    local wiring = panel.PINS .. " backlight=GPIO20"
    bench, service = board(wiring), nil
    native.setenv("FRONTPANEL", wiring)
  end)
  after_each(function()
    return service and service.stop()
  end)

  it("lists its methods, each of which the ACL has under read or write", function()
    local methods = plug_in("list", "")
    assert.same({ row = 32, text = "", align = "" }, methods.line)
    local acl = json.decode(shell.read(FILES .. ".acl.json"))
    -- Any other name, such as "unauthenticated", could be one that sessions have already.
    assert.same({ "frontpanel" }, sorted_keys(acl))
    assert.same({ ubus = { frontpanel = { "screen" } } }, acl.frontpanel.read)
    methods.screen = nil
    assert.same({ ubus = { frontpanel = sorted_keys(methods) } }, acl.frontpanel.write)
  end)

  it("writes lines and bars, and clears", function()
    done("line", '{"row":1,"text":"hi","align":"right","ubus_rpc_session":"00"}')
    done("bar", ' { "row" : "2", "value": 0.500000, "max": 1 }\n')
    panel.shows("              hi|████████", bench.look())
    done("clear", '{"row":2}')
    panel.shows("              hi", bench.look())
    done("clear", "")
    done("line", '{"row":2.000000,"text":21.500000,"align":null}')
    panel.shows("|21.5", bench.look())
  end)

  it("sets and gives the brightness", function()
    done("brightness", '{"percent":0}')
    assert.same({ percent = 0 }, call("brightness"))
  end)

  it("gives the screen", function()
    done("line", [[{"row":1,"text":"\"ż\""}]])
    local rows = call("screen").rows
    assert.equal(2, #rows)
    assert.matches('^"ż" *$', rows[1])
  end)

  it("reaches an app with keys and notices", function()
    assert.matches("no app is listening", call("key", '{"name":"ok"}').error)
    local app = [[
      local ui = require("frontpanel.ui")
      return ui.page({ ui.label({ text = "page" }), keys = { ok = ui.menu({ { "item" } }) } })
    ]]
    service = shell.daemon(shell.command_line("serve", shell.file(app)))
    until_shown("^page$")
    done("key", '{"name":"ok"}')
    until_shown("^>item$")
    assert.matches("^>item", call("screen").rows[1])
    done("notify", '{"text":"WAN is up","seconds":60}')
    until_shown("WAN is up")
    assert.matches("NAME", call("key", '{"name":"size=20x4"}').error)
  end)

  for text, shown in pairs({
    ["$(id) `id`;'"] = "$(id) `id`;'",
    ["--help"] = "--help",
    ["size=8x1"] = "size=8x1",
    ["\\u001b[1ma\\u0000b"] = "ab",
    ["\\u0141\\u00f3d\\u017a\\/\\ud83c\\udfb5"] = "Łódź/♪",
  }) do
    it("shows " .. text .. " as text", function()
      done("line", ('{"row":1,"text":"%s"}'):format(text))
      panel.shows(shown, bench.look())
    end)
  end

  it("answers bad arguments with an error, and leaves the panel alone", function()
    done("line", '{"row":1,"text":"kept"}')
    local trace = shell.path("trace")
    for input, words in pairs({
      ['{"row":3,"text":"x"}'] = "ROW must be a whole number from 1 to 2, not '3'",
      ['{"row":"trace=' .. trace .. '","text":"x"}'] = "ROW must be",
      ['{"row":1,"text":"x","align":"\\"\\\\\255"}'] = [[unknown alignment '"\]],
      ['{"text":"x"}'] = "row is missing; line takes row, text, align",
      ['{"row":1,"text":"x","size":"8x1"}'] = "unknown argument 'size'",
      ['{"row":1,"text":["x"]}'] = "'text' must be a string or a number",
      ['{"row":true,"text":"x"}'] = "'row' must be a string or a number",
      ['{"row":1,"text":"' .. ("x"):rep(5000) .. '"}'] = "the text is over 4096 bytes",
      [(" "):rep(70000)] = "over 64 KiB",
      ['{"row":1,"text":"x'] = "the JSON is wrong from byte 18",
      ['{"row":1,"text":"\\x"}'] = "the JSON is wrong",
      ['{"row":1,}'] = "the JSON is wrong",
      ["{}{}"] = "the JSON is wrong",
      ["[1]"] = "the JSON is wrong",
    }) do
      assert.matches(words, call("line", input).error, 1, true)
    end
    assert.matches("unknown method 'serve'", call("serve").error)
    assert.is_nil(shell.read(trace))
    panel.shows("kept", bench.look())
  end)

  it("answers with an error when the display cannot be opened", function()
    native.setenv("FRONTPANEL", "i2c=/dev/i2c-77")
    assert.matches("cannot open /dev/i2c-77", call("clear").error, 1, true)
  end)

  it("warns when no display is configured, and keeps the simulator out of its answer", function()
    native.setenv("FRONTPANEL", nil)
    assert.matches("^no display is configured", call("line", '{"row":1,"text":"x"}').warning)
  end)
end)
