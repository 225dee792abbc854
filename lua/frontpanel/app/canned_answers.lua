-- Answers an app's `exec` from a table, in place of the real programs.
local checks = require("frontpanel.support.checks")
local messages = require("frontpanel.support.messages")
local programs = require("frontpanel.app.programs")

---Its output, all of its result, a function that gives either, or true to run the real program.
---@alias frontpanel.TestAnswer string|true|frontpanel.CannedAnswer|function

local FIELDS = {
  stdout = checks.is.string,
  status = checks.is.seconds,
  stderr = checks.is.string,
  seconds = checks.is.seconds,
  failure = checks.is.string,
}

---@param answers table<string, frontpanel.TestAnswer>
---@param argv string[]
---@return frontpanel.TestAnswer
local function find(answers, argv)
  for words = #argv, 1, -1 do
    local answer = answers[table.concat(argv, " ", 1, words)]
    if answer then
      return answer
    end
  end
  -- A test must not reboot the machine because an answer was forgotten.
  error(("the test has no answer for %s; add it to commands"):format(messages.quote(argv[1])), 0)
end

---@param app frontpanel.App
---@param answers table<string, frontpanel.TestAnswer>
return function(app, answers)
  programs.of(app).stand_in = function(argv, options)
    local answer = find(answers, argv) ---@type any
    if checks.is_function(answer) then
      answer = answer(argv, options) or ""
    end
    if type(answer) == "string" then
      return { stdout = answer }
    end
    local fault = answer ~= true and checks.fault_in(answer, FIELDS)
    if fault then
      error(("the answer for %s: %s"):format(messages.quote(argv[1]), fault), 0)
    end
    return answer ~= true and answer or nil
  end
end
