-- How known copies are shown: those that the last commit already had.
local client = require('refrain.client')

local M = {}

M.levels = { 'hint', 'information', 'off' }

local reports = { hint = 'shown as hints', information = 'shown as information', off = 'hidden' }

---@type string? What :Refrain known has chosen. It overrides the settings until Neovim exits.
local chosen
---The level that the toggle goes back to.
local visible = 'hint'

---Sends the choice, if there is one, with the rest of a client's settings.
---@param running table
function M.send(running)
  if not chosen then
    return
  end
  local settings = vim.deepcopy(running.settings or running.config.settings)
  local section = vim.tbl_extend('force', settings.refrain or {}, { knownCopies = chosen })
  section['known-copies'] = nil
  section.known_copies = nil
  settings.refrain = section
  -- Neovim answers workspace/configuration from one of these, depending on its version.
  running.settings = settings
  running.config.settings = settings
  client.call(running, 'notify', 'workspace/didChangeConfiguration', { settings = settings })
end

---@return string level in force for the current buffer
local function current()
  local running = client.list(vim.api.nvim_get_current_buf())[1] or client.list()[1]
  local status = running and client.statuses[running.id]
  return chosen or status and status.knownCopies or 'hint'
end

---@param level string One of the levels, or '' to hide known copies or show them again.
function M.choose(level)
  if level == '' and current() == 'off' then
    level = visible
  elseif level == '' then
    visible = current()
    level = 'off'
  elseif not reports[level] then
    local message = ('refrain: "%s" is not one of %s.'):format(level, table.concat(M.levels, ', '))
    return vim.notify(message, vim.log.levels.ERROR)
  end
  chosen = level
  for _, running in ipairs(client.list()) do
    M.send(running)
  end
  vim.notify(('refrain: known copies are %s.'):format(reports[level]))
end

---@param diagnostic table
---@return boolean
local function is_loud(diagnostic)
  local sent = diagnostic.user_data and diagnostic.user_data.lsp or {}
  local is_known = type(sent.data) == 'table' and sent.data.known
  return not is_known or diagnostic.severity ~= vim.diagnostic.severity.HINT
end

---Neovim's own underline, for all but the hints of known copies.
local underline = {
  show = function(namespace, buffer, diagnostics, options)
    options = vim.tbl_extend('force', options, { underline = {} })
    vim.diagnostic.handlers.underline.show(namespace, buffer, vim.tbl_filter(is_loud, diagnostics), options)
  end,
  hide = function(namespace, buffer)
    vim.diagnostic.handlers.underline.hide(namespace, buffer)
  end,
}

---Keeps Neovim from underlining a known copy as it does a fresh paste, unless the user has configured underlining.
---@param running table
function M.quieten(running)
  if vim.diagnostic.config().underline == true then
    vim.diagnostic.handlers['refrain/underline'] = underline
    local namespace = vim.lsp.diagnostic.get_namespace(running.id)
    vim.diagnostic.config({ underline = false, ['refrain/underline'] = {} }, namespace)
  end
end

return M
