-- docs/command.md: serve, and reaching an app.
local board = require("spec.support.board")
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

local PAGE = [[
  local fp, ui = require("frontpanel"), require("frontpanel.ui")
  local page = ui.page({ ui.label({ text = "page" }), keys = { ok = ui.menu({ { "item" } }) } })
]]

describe("released: an app that listens", function()
  local WIRING = "model=pt6314 " .. rig.THREE_WIRE
  local command = rig.command_for(WIRING)
  local bench, service

  local function start(line)
    service = shell.daemon(line)
    rig.await_glass("page", bench)
  end

  local function serve(...)
    start(command.line("serve", shell.file(PAGE .. "return page"), ...))
  end

  local function shows_after(expected, ...)
    assert.equal("", command.tell(...))
    rig.await_glass(expected, bench)
  end

  before_each(function()
    bench, service = board(WIRING), nil
  end)
  after_each(function()
    return service and service.stop()
  end)

  it("has what the writing verbs write over its page and under its menus, until clear", function()
    serve()
    shows_after("page|os.exit()", "line", "2", "os.exit()")
    shows_after(">item", "key", "ok")
    shows_after("page|os.exit()", "key", "back")
    shows_after("page|████████", "bar", "2", "50")
    shows_after("page", "clear")
    shows_after("written", "write", "written")
    command.tell("brightness", "50")
    assert.equal("50\n", command.tell("brightness"))
    assert.equal("", rig.succeeded(service.stop("TERM")))
    assert.equal(50, bench.look():state().brightness)
  end)

  it("takes each key", function()
    local script = [[
      local last = { text = "page" }
      function last:draw(canvas) canvas:line(1, self.text) end
      function last:key(name) self.text = name return true end
      return last
    ]]
    start(command.line("serve", shell.file(script)))
    for name in ("up down left right ok back long_ok"):gmatch("%S+") do
      shows_after(name, "key", name)
    end
  end)

  it("shows a notice, for SECONDS if they are given", function()
    serve()
    shows_after("      news", "notify", "news")
    shows_after("page", "notify", "brief", "0.05")
  end)

  it("may be an ordinary script, which serve runs with the command's options", function()
    local script = shell.file(PAGE .. "ui.app(assert(fp.open())):show(page):run()")
    start(
      shell.command_line("serve", script, "model=pt6314", "stb=GPIO8", "sck=GPIO11", "sio=GPIO10")
    )
    shows_after(">item", "key", "ok")
  end)

  for where, code in pairs({
    app = "ui.app(assert(fp.open()), { listen = true })",
    display = "ui.app(assert(fp.open({ listen = true })))",
  }) do
    it("may be any program that gives listen to its " .. where, function()
      start(rig.with({ FRONTPANEL = WIRING }, shell.lua_line(PAGE .. code .. ":show(page):run()")))
      shows_after(">item", "key", "ok")
    end)
  end

  it("has its socket where socket says, for its owner or also a group", function()
    local socket, group = shell.path("socket"), shell.run("id -gn").out:match("%S+")
    serve("socket=" .. socket)
    assert.equal("600\n", shell.run("stat -c %a " .. socket).out)
    shows_after(">item", "key", "ok", "socket=" .. socket)
    service.stop("TERM")
    serve("socket=" .. socket, "group=" .. group)
    assert.equal("660 " .. group .. "\n", shell.run("stat -c '%a %G' " .. socket).out)
  end)

  it("replaces the socket of one that was killed", function()
    serve()
    shows_after(">item", "key", "ok")
    service.stop("KILL")
    assert.not_equal("", shell.run('find "$FRONTPANEL_RUN_DIR" -type s').out)
    serve()
    shows_after(">item", "key", "ok")
  end)

  it("is passed over by a call for another display", function()
    serve()
    rig.failed(1, "0x20", command.run("line", "1", "x", "i2c=1", "address=0x20"))
    rig.shows("page", bench.look())
  end)

  it("is this machine's status, with a menu, when serve is given no file", function()
    local host = shell.read("/proc/sys/kernel/hostname"):match("[^\n][^\n]?")
    service = shell.daemon(command.line("serve"))
    shell.await("the host name", function()
      return rig.glass(bench.look()):find(host, 1, true)
    end)
    command.tell("key", "ok")
    shell.await("the menu", function()
      return rig.glass(bench.look()):find("^>")
    end)
    rig.succeeded(service.stop("TERM"))
  end)
end)
