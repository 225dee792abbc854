local caller = require("spec.support.caller")
local core = require("frontpanel.core")
local shell = require("spec.support.shell")

local function page(text)
  return ('return require("frontpanel.ui").label({ text = %s })'):format(text)
end

describe("frontpanel serve", function()
  local on, path
  before_each(function()
    on, path = caller(), shell.file(page('"one"'), "app.lua")
  end)
  after_each(function()
    on.finish()
  end)

  it("passes arguments on, and keeps its options", function()
    shell.write(path, 'print(arg[0], #arg, ...) require("frontpanel").open():write("x")')
    local out =
      on.tell("serve", path, "-v", "ż", "keep=true", "--", "size=8x1", "--help", "--", "")
    assert.equal(path .. "\t6\t-v\tż\tsize=8x1\t--help\t--\t\n", out)
    assert.matches("arguments go after %-%-", shell.frontpanel("serve", path, "city=Oslo").err)
  end)

  it("refuses to reload what it cannot", function()
    assert.equal(2, shell.frontpanel("serve", "reload=true").status)
    assert.equal(2, shell.frontpanel("serve", path, "reload=maybe").status)
    assert.equal(1, shell.frontpanel("serve", path .. "x", "reload=true").status)
  end)

  it("reloads however the file is saved", function()
    local link = shell.path("link.lua")
    shell.run(("ln -s %s %s"):format(path, link))
    local service = on.start("reload=true", "serve", link, "!")
    on.sees("^one$")
    for i, save in ipairs({
      "cat NEW >OLD",
      "mv NEW OLD",
      "mv OLD OLD~; sleep 0.3; cp NEW OLD",
      "touch -r OLD NEW; cp -p NEW OLD",
      "{ head -c 20 NEW; sleep 0.05; tail -c +21 NEW; } >OLD",
      "ln -sf NEW LINK",
    }) do
      local new = shell.file(page(i .. " .. ..."))
      shell.run((save:gsub("%u%u+", { NEW = new, OLD = path, LINK = link })))
      on.sees("^" .. i .. "!$")
    end
    on.tell("line", "2", "reached")
    assert.equal(0, service.stop("TERM").status)
    assert.is_nil(core.stat(on.socket))
  end)

  it("reports a version with an error, and runs the next good one", function()
    local log = shell.path("log")
    shell.write(path, "not lua")
    on.start_line(shell.command_line("serve", path, "reload=true") .. " 2>" .. log)
    local function reports(source, words)
      shell.write(path, source)
      shell.await(words, function()
        return (shell.read(log) or ""):find(words, 1, true)
      end)
    end
    local function runs(text)
      shell.write(path, page(("%q"):format(text)))
      on.sees("^" .. text .. "$")
    end
    reports("not lua", "app.lua:1: unexpected symbol")
    runs("two")
    reports("\n\nif", "app.lua:3:")
    on.tell("key", "ok")
    reports('error("broken")', "app.lua:1: broken")
    runs("three")
    shell.write(path, 'require("frontpanel").open():write("drawn")')
    on.sees("^drawn$")
    shell.write(path, page('function() io.stderr:write("stuck") while true do end end'))
    shell.await("the hang", function()
      return shell.read(log):find("stuck")
    end)
    runs("four")
  end)

  it("runs a good version once a question that came meanwhile has been answered", function()
    local log = shell.path("log")
    local function await_report(words)
      shell.await(words, function()
        return (shell.read(log) or ""):find(words, 1, true)
      end)
    end
    shell.write(path, 'error("broken")')
    on.start_line(shell.command_line("serve", path, "reload=true") .. " 2>" .. log)
    await_report("broken")
    local question = on.start("confirm", "Sure?")
    on.sees("Sure")
    shell.write(path, page('"two"'))
    await_report("is busy")
    on.keys("down ok")
    assert.equal(0, question.result().status)
    on.sees("^two$")
  end)

  it("does not wait for a display that the script itself has", function()
    shell.write(
      path,
      [[
      local fp, ui = require("frontpanel"), require("frontpanel.ui")
      local app = ui.app(fp.open())
      local _, why = fp.open()
      return app:show(ui.label({ text = why:match("is busy") }))
    ]]
    )
    on.start("serve", path, "reload=true")
    on.sees("^is busy$")
  end)

  it("ends with an app that stops, and takes its app with it when killed", function()
    local service = on.start("serve", path, "reload=true")
    on.sees("^one$")
    service.stop("KILL")
    shell.await("the app's end", function()
      return not core.stat(on.socket)
    end)
    shell.write(
      path,
      'local app = require("frontpanel.ui").app(require("frontpanel").open()) app:after(0, app.stop) return app'
    )
    on.tell("serve", path, "reload=true")
  end)
end)
