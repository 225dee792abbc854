local board = require("spec.support.board")
local core = require("frontpanel.core")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local PAGE = [[
  local ui = require("frontpanel.ui")
  local page = ui.page({ ui.label({ text = "page" }), keys = { ok = ui.menu({ { "item" } }) } })
]]

describe("frontpanel serve", function()
  local bench, service, socket
  local function until_shown(pattern)
    shell.await(pattern, function()
      return panel.text(bench.look()):find(pattern)
    end)
  end
  local function serve(ending, ...)
    service =
      shell.daemon(shell.command_line("serve", shell.file(PAGE .. (ending or "return page")), ...))
    until_shown("^page$")
  end
  local function tell(...)
    assert.same({ status = 0, out = "", err = "" }, shell.frontpanel(...))
  end
  before_each(function()
    bench, service = board(panel.PINS), nil
    native.setenv("FRONTPANEL", panel.PINS)
    socket = os.getenv("FRONTPANEL_RUN_DIR") .. "/socket"
  end)
  after_each(function()
    return service and service.stop()
  end)

  it("takes keys, notices and the writing verbs", function()
    serve()
    tell("key", "ok")
    until_shown("^>item$")
    tell("key", "back")
    tell("line", "2", "$(id) \27[1m'ż'")
    until_shown("^page|%$%(id%) 'ż'$")
    tell("notify", "os.exit()", "60")
    until_shown("os.exit")
    tell("key", "ok")
    tell("clear")
    until_shown("^page$")
    assert.equal("100\n", shell.frontpanel("brightness").out)
    assert.equal(2, shell.frontpanel("key", "enter").status)
    assert.equal(2, shell.frontpanel("line", "3", "x").status)
    assert.same({ status = 0, out = "", err = "" }, service.stop("TERM"))
    assert.is_nil(core.stat(socket))
    assert.same({}, bench.look():violations())
  end)

  it("runs an ordinary script, with its own options in place of the script's", function()
    native.setenv("FRONTPANEL", nil)
    local words = {}
    for word in panel.PINS:gmatch("%S+") do
      words[#words + 1] = word
    end
    local script = 'ui.app(require("frontpanel").open("i2c=9")):show(page):run()'
    serve(script, words[1], words[2], words[3], words[4], words[5], words[6])
    tell("key", "ok")
    until_shown("^>item$")
  end)

  it("recovers the socket of one that was killed", function()
    serve()
    service.stop("KILL")
    assert.is_true(core.stat(socket).socket)
    tell("line", "1", "alone")
    until_shown("^alone$")
    serve()
    tell("key", "ok")
    until_shown("^>item$")
  end)

  it("leaves a live socket, and any other file, alone", function()
    serve()
    assert.matches("another app listens there", shell.frontpanel("serve", "sim=true").err)
    local path = shell.file("precious")
    assert.equal(1, shell.frontpanel("serve", "sim=true", "socket=" .. path).status)
    assert.equal("precious", shell.read(path))
    tell("key", "ok")
  end)

  it("lets only its owner, or a group, use the socket", function()
    serve()
    assert.equal("600\n", shell.run("stat -c %a " .. socket).out)
    service.stop("TERM")
    tell("clear")
    local group = shell.run("id -gn").out:match("%S+")
    serve(nil, "group=" .. group)
    assert.equal("660 " .. group .. "\n", shell.run("stat -c '%a %G' " .. socket).out)
    assert.matches("there is no group", shell.frontpanel("serve", "sim=true", "group=no-such").err)
  end)

  it("refuses a message that is too long, and carries on", function()
    serve()
    local client = assert(core.connect(socket))
    assert(core.send(client, ("x"):rep(50000)))
    core.wait(30, client:fd())
    assert.matches("over 32000 bytes", (core.receive(client)))
    tell("key", "ok")
    until_shown("^>item$")
  end)

  it("leaves a call for another display to that display", function()
    serve()
    assert.matches(
      "nothing answers",
      shell.frontpanel("line", "1", "x", "i2c=1", "address=0x20").err
    )
    until_shown("^page$")
  end)

  it("shows this machine's status when it has no app", function()
    service = shell.daemon(shell.command_line("serve"))
    until_shown("^" .. shell.read("/proc/sys/kernel/hostname"):sub(1, 2):gsub("%p", "%%%0"))
    tell("key", "ok")
    until_shown("^>Addresses")
    assert.equal("", service.stop("TERM").err)
  end)

  local APP = 'local app = ui.app(require("frontpanel").open())\n'
  for name, case in pairs({
    ["has a syntax error"] = { "not lua", "app%.lua:3: unexpected symbol near 'not'\n" },
    ["does nothing"] = { "", "app%.lua ran no app and returned nothing" },
    ["only opens a display"] = { 'require("frontpanel").open()', "app%.lua ran no app" },
    ["forgets to run"] = { APP .. "app.display:write(1) app:show(page)", "app%.lua ran no app" },
    ["returns a list"] = { "return { page }", "app%.lua ran no app and returned a table" },
    ["raises a table"] = { "error({})", "app%.lua:3: it raised a table value" },
    ["raises with no place"] = { 'error("plain", 0)', "app%.lua:3: plain\n" },
    ["misuses its last call"] = { "return ui.label({ txet = 1 })", "app%.lua.*'txet'" },
    ["raises within a frame"] = {
      'local function draw() error("bad") end\nrequire("frontpanel").open():frame(draw)',
      "app%.lua:3: bad %(from [^;]*app%.lua:4%)\n",
    },
    ["raises two calls deep"] = {
      'local function inner() error("deep") end\ninner()',
      "app%.lua:3: deep %(from [^;]*app%.lua:3 in 'inner'; [^;]*app%.lua:4%)\n",
    },
  }) do
    it("names a script that " .. name .. ", and no file of its own", function()
      local run = shell.frontpanel("serve", shell.file(PAGE .. case[1], "app.lua"))
      assert.equal(1, run.status)
      assert.matches(case[2], run.err)
      assert.not_matches("%.lua", (run.err:gsub("app%.lua", "")))
    end)
  end

  it("names no file of its own when an input cannot be opened", function()
    local run = shell.frontpanel("serve", "button_ok=NONE")
    assert.equal(1, run.status)
    assert.matches("^frontpanel: [%w_]+: no line is named 'NONE'", run.err)
  end)

  it("is content with a script that draws by itself, or whose app has ended", function()
    tell("serve", shell.file('require("frontpanel").open():write("mine")'))
    until_shown("^mine$")
    local brief = PAGE .. APP .. "app:every(0.01, app.stop) app:show(page):run()"
    tell("serve", shell.file(brief))
    tell("serve", shell.file(brief), "listen=false")
  end)

  it("does not run an app again that the script ran and returned", function()
    local ending = 'app:every(0.01, function() print("once") app:stop() end) return app:run()'
    assert.equal("once\n", shell.frontpanel("serve", shell.file(PAGE .. APP .. ending)).out)
  end)

  it("says once that it has no wiring, and logs no frames", function()
    native.setenv("FRONTPANEL", nil)
    local brief = shell.file(PAGE .. APP .. "app:every(0.01, app.stop) return app:show(page)")
    local run = shell.frontpanel("serve", brief)
    assert.same({ 0, "" }, { run.status, run.out })
    assert.matches("^frontpanel: no display is configured[^\n]*\n$", run.err)
    assert.matches("|page ", shell.frontpanel("serve", brief, "sim=terminal").out)
  end)
end)
