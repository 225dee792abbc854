-- frontpanel write, as it follows a pipe.
local board = require("spec.support.board")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

describe("write, on a pipe,", function()
  local bench, pipe, log, status

  local function send(text)
    pipe:write(text)
    pipe:flush()
  end

  local function until_shown(text)
    shell.await(text, function()
      return panel.text(bench.look()) == text
    end)
  end

  local function finish()
    pipe:close()
    pipe = nil
    return tonumber(shell.read(status)), shell.read(log)
  end

  before_each(function()
    bench, log, status = board("i2c=1 size=20x4"), shell.path("log"), shell.path("status")
    native.setenv("FRONTPANEL", "i2c=1 size=20x4")
    local command = ("%s 2>%s; echo $? >%s"):format(shell.command_line("write"), log, status)
    pipe = assert(io.popen(command, "w"))
  end)
  after_each(function()
    return pipe and pipe:close()
  end)

  it("updates a row in place at each carriage return", function()
    send("start\n100%\r")
    until_shown("start|100%")
    send("9%\r")
    until_shown("start|9%")
    send("\r\27[K50%")
    until_shown("start|50%")
    send("\r\nend\r")
    until_shown("start|50%|end")
    assert.same({ 0, "" }, { finish() })
    panel.shows("start|50%|end", bench.look())
  end)

  it("ends a long run on its last figure", function()
    for count = 1, 5000 do
      pipe:write(count, " of 5000\r")
    end
    finish()
    panel.shows("5000 of 5000", bench.look())
  end)

  it("replaces every row of a figure that wraps", function()
    send("a\nb\nc\n" .. ("x"):rep(21) .. "\r")
    until_shown("b|c|" .. ("x"):rep(20) .. "|x")
    send("short\nnext\n")
    until_shown("b|c|short|next")
  end)

  it("finds its row again after another call has written", function()
    send("1%\r")
    until_shown("1%")
    assert.equal("", shell.frontpanel("write", "other").err)
    send("2%\r")
    until_shown("2%|other")
  end)

  it("updates in place through an app too", function()
    local script = shell.file('return require("frontpanel.ui").label({ text = "page", row = 4 })')
    finally(shell.daemon(shell.command_line("serve", script)).stop)
    until_shown("|||page")
    send("1%\r")
    until_shown("1%|||page")
    send("2%\ndone\n")
    until_shown("2%|done||page")
  end)

  for _, transfer in ipairs({ 1, 2, 9 }) do
    it("says once that transfer " .. transfer .. " failed, and loses no line", function()
      send("one\n")
      until_shown("one")
      -- This call's turn comes only when the first line's is over.
      assert.equal("100\n", shell.frontpanel("brightness").out)
      bench.field("fail_in", transfer)
      send("żwo\n")
      until_shown("one|żwo")
      send("three\n")
      local code, said = finish()
      assert.equal(0, code)
      assert.matches("^frontpanel: [^\n]*trying again%)\n$", said)
      assert.not_matches("%.lua", said)
      assert.equal("one|żwo|three", panel.text(bench.look()))
    end)
  end

  it("retries its first line and its last", function()
    bench.field("fail_in", 1)
    send("only")
    assert.equal(0, (finish()))
    assert.equal("only", panel.text(bench.look()))
  end)

  it("keeps the lines that come while the display is away", function()
    send("one\n")
    until_shown("one")
    shell.frontpanel("brightness")
    bench.field("i2c_address", 0x20)
    send("two\n")
    shell.await("the report", function()
      return shell.read(log) ~= ""
    end)
    send("three\n")
    bench.field("i2c_address", 0x27)
    until_shown("one|two|three")
  end)

  it("fails in the end if the display never answers", function()
    bench.field("i2c_address", 0x20)
    send("lost\n")
    local code, said = finish()
    assert.equal(1, code)
    assert.matches("nothing answers.*were not shown", said)
  end)
end)
