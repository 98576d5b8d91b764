@description('The settings that an owner may give, as in docs/settings.md. An empty one keeps its default.')
@export()
@sealed()
type Settings = {
  CARTABLE_CREATORS: string?
  CARTABLE_FEED_ALLOW_HOSTS: string?
  CARTABLE_FEED_MAX_BYTES: string?
  CARTABLE_HEAVY_PER_MINUTE: string?
  CARTABLE_HISTORY_DAYS: string?
  @description('The hooks module on the machine that deploys. It is bundled into the app.')
  CARTABLE_HOOKS: string?
  CARTABLE_IMPORT_CLAIM_SECONDS: string?
  CARTABLE_LOG_REQUESTS: string?
  CARTABLE_MAX_UPLOAD_BYTES: string?
  CARTABLE_MAX_UPLOAD_FILES: string?
  CARTABLE_MEMORY_BYTES: string?
  CARTABLE_NAME_TAKEN: string?
  CARTABLE_OIDC_AUDIENCE: string?
  CARTABLE_OIDC_CLIENT_ID: string?
  CARTABLE_OIDC_ISSUER: string?
  CARTABLE_OIDC_SCOPE: string?
  CARTABLE_PUBLIC_MAX_AGE: string?
  CARTABLE_TABLE_CAPACITY_BYTES: string?
  CARTABLE_UPLOAD_EXTENSIONS: string?
}

param appName string
param storageName string
param insightsName string
param identityClientId string
@secure()
param adminKey string
param apiUrl string
param siteUrl string
param frontDoorId string
param allowedOrigins string[]
param settings Settings

resource account 'Microsoft.Storage/storageAccounts@2023-05-01' existing = {
  name: storageName
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

resource app 'Microsoft.Web/sites@2023-12-01' existing = {
  name: appName
}

var optional = union(settings, {
  CARTABLE_HOOKS: empty(settings.?CARTABLE_HOOKS) ? '' : 'hooks.mjs'
  CARTABLE_FRONT_DOOR_ID: frontDoorId
})
var given = toObject(filter(items(optional), item => !empty(item.value)), item => item.key, item => item.value)

resource appSettings 'Microsoft.Web/sites/config@2023-12-01' = {
  parent: app
  name: 'appsettings'
  properties: union(given, {
    AzureWebJobsStorage__credential: 'managedidentity'
    AzureWebJobsStorage__clientId: identityClientId
    AzureWebJobsStorage__blobServiceUri: account.properties.primaryEndpoints.blob
    AzureWebJobsStorage__queueServiceUri: account.properties.primaryEndpoints.queue
    AzureWebJobsStorage__tableServiceUri: account.properties.primaryEndpoints.table
    APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
    APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'ClientId=${identityClientId};Authorization=AAD'
    CARTABLE_ADMIN_KEY: adminKey
    CARTABLE_API_URL: apiUrl
    CARTABLE_SITE_URL: siteUrl
    CARTABLE_BLOB_URL: account.properties.primaryEndpoints.blob
  })
}

var onlyFrontDoor = {
  name: 'Front Door'
  action: 'Allow'
  priority: 100
  tag: 'ServiceTag'
  ipAddress: 'AzureFrontDoor.Backend'
  headers: { 'x-azure-fdid': [frontDoorId] }
}

resource web 'Microsoft.Web/sites/config@2023-12-01' = {
  parent: app
  name: 'web'
  // Two changes to one app at a time can be refused.
  dependsOn: [appSettings]
  properties: {
    minTlsVersion: '1.2'
    // The host answers every preflight from this list, before any function sees it.
    cors: { allowedOrigins: allowedOrigins, supportCredentials: false }
    ipSecurityRestrictions: empty(frontDoorId) ? [] : [onlyFrontDoor]
    ipSecurityRestrictionsDefaultAction: empty(frontDoorId) ? 'Allow' : 'Deny'
    // Deployments do not come through Front Door.
    scmIpSecurityRestrictionsUseMain: false
  }
}
