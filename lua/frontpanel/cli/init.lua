-- The frontpanel command: its arguments and exit status.
local config = require("frontpanel.options.config")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local parse = require("frontpanel.options.parse")
local tables = require("frontpanel.support.tables")

local cli = {}

local HELP = [[
Usage: frontpanel [OPTION...] VERB [ARGUMENT...] [OPTION...]

Write; separate calls build one screen:
  line ROW TEXT [left|center|right]   replace a row
  write [TEXT]            add text below, scrolling; with none or -, follow standard input
  bar ROW VALUE [MAX]     fill a row with a bar; MAX is 100 by default
  clear
  brightness [PERCENT]    set it, or print it
Run an app, and reach it:
  serve [APP.lua]         run an app, or the built-in status panel
  key NAME                up, down, left, right, ok, back or long_ok
  notify TEXT [SECONDS]   cover the screen for a while
Bring up a new display:
  doctor                  check chips, permissions and config; show a test pattern
  charset                 find out which ROM is fitted
  probe [SECONDS]         find the layout of a two-wire module
  replay FILE.vcd         play a logic analyser's capture into the simulator

An OPTION is key=value, such as size=20x4 or i2c=1. Without wiring among them, it comes from
$FRONTPANEL, /etc/frontpanel.conf or UCI; with none there, the display is simulated.
What stands in TEXT's place is always text. Put -- before text that might be - or --help.
Exit status: 0 done, 1 failed, 2 misused. --help and --version do what they say.
]]

-- The module of each verb, and its arguments. Those in capitals are needed.
local VERBS = {
  line = { "writing", "ROW", "TEXT", "align" },
  write = { "writing", "text" },
  bar = { "writing", "ROW", "VALUE", "max" },
  clear = { "writing" },
  brightness = { "writing", "percent" },
  key = { "writing", "NAME" },
  notify = { "writing", "TEXT", "seconds" },
  serve = { "serve", "app" },
  doctor = { "doctor" },
  charset = { "charset" },
  probe = { "probe", "seconds" },
  replay = { "replay", "FILE" },
}

---@class frontpanel.Command
---@field verb? string
---@field words string[] its arguments
---@field options frontpanel.Options
---@field literal? boolean after `--`
---@field query? string help or version

local QUERIES = { ["--help"] = "help", ["-h"] = "help", ["--version"] = "version" }

---@param command frontpanel.Command
---@param word string
local function take(command, word)
  local place = command.verb and VERBS[command.verb][#command.words + 2]
  local is_text = place and place:lower() == "text"
  local escapable = not command.literal and not (is_text and #command.words > 0)
  if escapable and word == "--" then
    command.literal = true
  elseif escapable and (word == "--help" or not is_text and QUERIES[word]) then
    command.query = QUERIES[word]
  elseif not is_text and (word:find("^[%w_-]+=") or word:find("^%-%-%a")) then
    parse.word(command.options, (word:gsub("^%-%-", "")))
  elseif not command.verb then
    command.verb = VERBS[word] and word
      or errors.misuse("%s", messages.unknown("verb", word, tables.sorted_keys(VERBS)))
  elseif place then
    table.insert(command.words, word)
  else
    local format = "%s is one argument too many for %s; quote text that has spaces"
    errors.misuse(format, messages.quote(word), command.verb)
  end
end

---@param arguments string[]
---@return frontpanel.Command
local function read(arguments)
  local command = { words = {}, options = {} }
  for i, word in ipairs(arguments) do
    take(command, i == 1 and word == "help" and "--help" or word)
  end
  local missing = not command.verb and "a verb" or VERBS[command.verb][#command.words + 2]
  if not command.query and missing and (not command.verb or missing:find("%u")) then
    errors.misuse("%s is missing; see frontpanel --help", missing)
  end
  return command
end

---@param arguments string[]
local function run(arguments)
  local command = read(arguments)
  if command.query == "help" then
    io.stdout:write(HELP)
  elseif command.query == "version" then
    io.stdout:write("frontpanel ", require("frontpanel").version, "\n")
  else
    config.command_line = command.options
    require("frontpanel.cli." .. VERBS[command.verb][1])(command)
  end
end

---@param arguments string[]
---@return integer status
function cli.main(arguments)
  local ok, raised, failure = pcall(errors.try, run, arguments)
  io.stdout:flush()
  if not ok and tostring(raised):find("interrupted!$") then
    return 130
  elseif not ok or failure then
    messages.tell(failure and failure.message or raised)
    return failure and not failure.errno and 2 or 1
  end
  return 0
end

return cli
