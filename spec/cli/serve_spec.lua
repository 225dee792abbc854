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
    assert.matches("over 6144 bytes", (core.receive(client)))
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

  it("names an app that does not load", function()
    local run = shell.frontpanel("serve", shell.file("not lua", "app.lua"))
    assert.equal(1, run.status)
    assert.matches("app.lua:1:", run.err)
  end)
end)
