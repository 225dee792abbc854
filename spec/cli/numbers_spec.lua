-- Numbers in a verb's words, also where an app has chosen a locale with a decimal comma.
local board = require("spec.support.board")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local COMMA = [[
LC_NUMERIC
decimal_point "<U002C>"
thousands_sep ""
grouping -1
END LC_NUMERIC
]]

-- A folder with the locale "comma", built here so that the machine needs none.
local function build_locale()
  local charmap = { "<code_set_name> ASCII", "<escape_char> /", "CHARMAP" }
  for code = 0, 127 do
    table.insert(charmap, ("<U%04X> /x%02x"):format(code, code))
  end
  table.insert(charmap, "END CHARMAP\n")
  local folder, characters = shell.folder(), shell.file(table.concat(charmap, "\n"))
  shell.run(("localedef -c -f %s -i %s %s/comma"):format(characters, shell.file(COMMA), folder))
  return shell.read(folder .. "/comma/LC_NUMERIC") and folder
end

describe("a number in a verb", function()
  local bench
  before_each(function()
    bench = board(panel.PINS)
    native.setenv("FRONTPANEL", panel.PINS)
  end)

  it("is read in each usual spelling", function()
    for _, half in ipairs({ ".5", "0,5", "0,500", "+0.50", "5e-1", "0.5 %" }) do
      assert.equal("", shell.frontpanel("bar", "1", half, "1.").err)
      panel.shows("████████", bench.look())
    end
    for _, wrong in ipairs({ ".", "1,000", "1.2.3", "e5", "1e", "1e999", "5s" }) do
      assert.equal(2, shell.frontpanel("bar", "1", wrong).status, wrong)
    end
  end)

  it("may begin with its point, which OpenWrt's Lua cannot read", function()
    local as_on_openwrt = [[
      local usual = tonumber
      function tonumber(text, ...)
        return not tostring(text):find("^%s*[-+]?%.") and usual(text, ...) or nil
      end
    ]]
    local line = shell.preloaded(shell.LUA, "-e", as_on_openwrt, shell.COMMAND, "bar", 1, ".5", 1)
    assert.equal("", shell.run(line).err)
    panel.shows("████████", bench.look())
  end)

  local locales = build_locale()
  local it_with_a_locale = locales and it or pending
  it_with_a_locale("is the same to an app whose locale has a decimal comma", function()
    local script = shell.file([[
      assert(os.setlocale("comma", "numeric"))
      return require("frontpanel.ui").label({ text = "page" })
    ]])
    local service =
      shell.daemon("env LOCPATH=" .. locales .. " " .. shell.command_line("serve", script))
    finally(service.stop)
    local function until_shown(text)
      shell.await(text, function()
        return panel.text(bench.look()) == text
      end)
    end
    until_shown("page")
    assert.equal("", shell.frontpanel("bar", "2", "0.75", "1.5").err)
    until_shown("page|████████")
    assert.equal("", shell.frontpanel("notify", "news", "60.5s").err)
    until_shown("      news")
  end)
end)
