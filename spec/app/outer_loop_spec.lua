local native = require("native")
local shell = require("spec.support.shell")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

describe("an app that another loop steps", function()
  local on, stops
  local function count(app)
    assert.equal(on.app, app)
    stops = stops + 1
  end
  local function start(action)
    on, stops = stage(ui.menu({ { "Quit", action = action } })), 0
    on.app:start(count)
    on.step()
  end
  after_each(function()
    on.app:close()
  end)

  for _, ending in ipairs({ "stop", "close" }) do
    it("tells it once of " .. ending .. " in an action", function()
      start(function(app)
        app:after(1, app[ending])
      end)
      on.press("ok")
      on.now = on.now + 1
      on.step()
      assert.equal(1, stops)
      on.app:close()
      assert.same({ 1, {} }, { stops, on.errors })
    end)

    it("tells it at once of " .. ending .. " between steps", function()
      start(print)
      on.app[ending](on.app)
      assert.equal(1, stops)
    end)
  end

  it("can start again once it has stopped, but not before", function()
    start(print)
    assert.error_matches(function()
      on.app:start(count)
    end, "app:start: the app has started already")
    on.app:stop():start(count):stop()
    assert.equal(2, stops)
  end)

  it("may be closed by on_stop", function()
    on = stage(ui.label({ text = "page" }))
    on.app:start(on.app.close):after(0, on.app.stop)
    on.step()
    assert.error_matches(on.step, "is closed")
  end)

  it("gives the brightness back when a callback stops it", function()
    on = stage(ui.label({ text = "page" }), { model = "de-vm13111" }, { dim_after = 1 })
    on.app:after(3, on.app.stop)
    on.pass(2)
    assert.equal(25, on.sim:state().brightness)
    on.pass(1)
    assert.equal(100, on.sim:state().brightness)
  end)
end)

describe("a signal under luv", function()
  it("wakes and stops each app of a loop, and the handlers then go", function()
    local run = shell.lua([[
      local ui, uv = require("frontpanel.ui"), require("luv")
      for _ = 1, 2 do
        local app = ui.app(fp.open("sim=true"))
        local poll = uv.new_poll(app:fd())
        poll:start("r", function() app:step() end)
        app:start(function() print("stopped") poll:close() end):step()
      end
      uv.kill(uv.os_getpid(), "sigint")
      uv.run()
      io.stdout:flush()
      uv.kill(uv.os_getpid(), "sigterm")
    ]])
    assert.same({ 143, "stopped\nstopped\n" }, { run.status, run.out })
  end)
end)

describe("uloop.lua, on stand-ins made with luv,", function()
  local process
  local function await(text)
    shell.await(text, function()
      return process.output():find(text, 1, true)
    end)
  end
  -- The code runs with each key ok.
  local function start(on_ok)
    native.setenv("FRONTPANEL_SIM", "1")
    local with_key = ([[
      require("spec.support.openwrt_modules")
      local ui = require("frontpanel.ui")
      local page = ui.page
      function ui.page(fields)
        fields.keys = { ok = function(app) %s end }
        return page(fields)
      end
    ]]):format(on_ok or "")
    process = shell.daemon(shell.preloaded(shell.LUA, "-e", with_key, "examples/uloop.lua"))
    await("192.0.2.7")
  end
  local function ends_cleanly(signal)
    local result = process.stop(signal)
    assert.same({ 0, "" }, { result.status, result.err })
  end
  after_each(function()
    process.stop()
  end)

  it("ends cleanly on Ctrl-C", function()
    start()
    ends_cleanly("INT")
  end)

  for _, ending in ipairs({ "stop", "close" }) do
    it("ends on app:" .. ending .. "()", function()
      start("app:" .. ending .. "()")
      shell.frontpanel("key", "ok")
      ends_cleanly("CONT")
    end)
  end

  it("runs tasks, programs and dialogs", function()
    start(
      [[if app:confirm("Sure?") then app:sleep(0.05) app:notify((app:exec({ "echo", "ran" }))) end]]
    )
    shell.frontpanel("key", "ok")
    await("Sure?")
    shell.frontpanel("key", "left")
    shell.frontpanel("key", "ok")
    await("ran")
  end)

  it("connects again when ubusd restarts", function()
    start()
    process.signal("USR1")
    await("192.0.2.8")
  end)

  it("ends on q in a terminal, and gives it back", function()
    local tmux = "tmux -u -f /dev/null -S " .. shell.path("tmux") .. " "
    finally(function()
      shell.run(tmux .. "kill-server")
    end)
    local function await_in_pane(text)
      shell.await(text, function()
        return shell.run(tmux .. "capture-pane -p").out:find(text, 1, true)
      end)
    end
    native.setenv("FRONTPANEL_SIM", "1")
    local example =
      shell.preloaded(shell.LUA, "-l", "spec.support.openwrt_modules", "examples/uloop.lua")
    local script = 'was=$(stty -g); %s && [ "$(stty -g)" = "$was" ] && echo clean; sleep 30'
    shell.run(tmux .. "new -d -x 40 -y 10 sh " .. shell.file(script:format(example)))
    await_in_pane("192.0.2.7")
    shell.run(tmux .. "send-keys q")
    await_in_pane("clean")
  end)
end)
