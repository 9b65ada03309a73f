-- :checkhealth refrain
local client = require('refrain.client')
local failure = require('refrain.failure')
local server = require('refrain.server')
local stop = require('refrain.stop')

local M = {}

---@param level 'start'|'ok'|'info'|'warn'|'error'
local function report(level, ...)
  local health = vim.health or require('health')
  local say = health[level] or health['report_' .. level] -- The prefix went in 0.10.
  say(...)
end

local function check_program()
  local program = server.cmd()[1]
  if vim.fn.executable(program) == 0 then
    return report('error', ('Cannot run "%s".'):format(program), { 'Install refrain, or set cmd to its path.' })
  end
  local path = vim.fn.exepath(program)
  local version = vim.trim(vim.fn.system({ path, '--version' }))
  report(vim.v.shell_error == 0 and 'ok' or 'error', ('%s: %s'):format(path, version))
end

local function check_servers()
  local running = client.list()
  if failure.message then
    report('error', failure.message)
  elseif stop.by_user() then
    report('info', server.obstacle())
  elseif #running == 0 and server.is_enabled() then
    report('info', 'No server is running. One starts when you open a prose or code file.')
  elseif #running == 0 then
    report('warn', 'No server is running.', { "Call require('refrain').setup(), then open a file." })
  end
  for _, each in ipairs(running) do
    local status = client.statuses[each.id] or { state = 'starting', files = 0 }
    local line = ('%s: %s, %d files'):format(each.config.root_dir or 'Open buffers only', status.state, status.files)
    report(status.state == 'error' and 'error' or 'ok', status.message and line .. '. ' .. status.message or line)
  end
end

local function check_buffers()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if #client.list(buffer) > 0 then
      local sentence, checked = require('refrain.status').of(buffer)
      if not checked then
        report('info', sentence)
      end
    end
  end
end

function M.check()
  report('start', 'refrain')
  check_program()
  check_servers()
  check_buffers()
  report('info', 'Log: ' .. client.log_path())
end

return M
