// All of Cartable, in a resource group of its own. docs/deployment.md is the guide.
targetScope = 'subscription'

import { Settings } from 'modules/settings.bicep'

@description('Names the resource group, and tells this deployment from others.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that has the Flex Consumption plan.')
param location string

@description('The bearer token that may do everything.')
@secure()
@minLength(32)
param adminKey string

@description('Static Web Apps is managed from a few regions only. It serves from all of them.')
param siteLocation string = 'westeurope'

@allowed(['Free', 'Standard'])
param sitePlan string = 'Free'

@description('Such as data.example.org. Empty for the address that Azure gives.')
param customDomain string = ''

@description('Puts the site and the API under one origin, and caches public reads.')
param useFrontDoor bool = false

@description('The most instances of each function, which bounds the bill.')
@minValue(1)
@maxValue(1000)
param maxInstances int = 40

@description('The default memory budget needs 2,048 MB.')
@allowed([2048, 4096])
param instanceMemoryMB int = 2048

@description('The origins whose pages may call the API, with commas, beside the site itself.')
param allowedOrigins string = '*'

param settings Settings = {}

var tags = { 'azd-env-name': environmentName }
var suffix = uniqueString(subscription().id, environmentName, location)

resource group 'Microsoft.Resources/resourceGroups@2024-03-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module storage 'modules/storage.bicep' = {
  name: 'storage'
  scope: group
  params: { name: 'cartable${suffix}', location: location, tags: tags }
}

module events 'modules/events.bicep' = {
  name: 'events'
  scope: group
  params: { name: 'events-${suffix}', location: location, tags: tags, storageName: storage.outputs.name }
}

module monitoring 'modules/monitoring.bicep' = {
  name: 'monitoring'
  scope: group
  params: { suffix: suffix, location: location, tags: tags }
}

module identity 'modules/identity.bicep' = {
  name: 'identity'
  scope: group
  params: {
    name: 'id-${suffix}'
    location: location
    tags: tags
    storageName: storage.outputs.name
    insightsName: monitoring.outputs.insightsName
  }
}

module api 'modules/function-app.bicep' = {
  name: 'api'
  scope: group
  params: {
    suffix: suffix
    location: location
    tags: tags
    identityId: identity.outputs.id
    packageContainerUrl: storage.outputs.packageContainerUrl
    maxInstances: maxInstances
    instanceMemoryMB: instanceMemoryMB
  }
}

module site 'modules/site.bicep' = {
  name: 'site'
  scope: group
  params: {
    name: 'site-${suffix}'
    location: siteLocation
    tags: tags
    plan: sitePlan
    customDomain: useFrontDoor ? '' : customDomain
  }
}

module frontDoor 'modules/front-door.bicep' = if (useFrontDoor) {
  name: 'front-door'
  scope: group
  params: {
    name: 'cartable-${suffix}'
    tags: tags
    siteHost: site.outputs.host
    apiHost: api.outputs.host
    customDomain: customDomain
  }
}

var azureHost = useFrontDoor ? frontDoor!.outputs.host : site.outputs.host
var siteUrl = 'https://${empty(customDomain) ? azureHost : customDomain}'
var apiUrl = useFrontDoor ? siteUrl : 'https://${api.outputs.host}'
var listedOrigins = map(split(allowedOrigins, ','), origin => trim(origin))

// Apart from the app, because these hold the app's own address and Front Door's.
module configuration 'modules/settings.bicep' = {
  name: 'configuration'
  scope: group
  params: {
    appName: api.outputs.name
    storageName: storage.outputs.name
    insightsName: monitoring.outputs.insightsName
    identityClientId: identity.outputs.clientId
    adminKey: adminKey
    apiUrl: apiUrl
    siteUrl: siteUrl
    frontDoorId: useFrontDoor ? frontDoor!.outputs.id : ''
    allowedOrigins: allowedOrigins == '*' ? ['*'] : union([siteUrl, 'https://${azureHost}'], listedOrigins)
    settings: settings
  }
}

// azd keeps these in its environment, where the site's build finds them.
output AZURE_RESOURCE_GROUP string = group.name
output CARTABLE_API_URL string = apiUrl
output CARTABLE_SITE_URL string = siteUrl
output CARTABLE_BLOB_URL string = storage.outputs.blobUrl

@description('What the CNAME record of a custom domain points to.')
output CARTABLE_DOMAIN_TARGET string = azureHost

@description('With Front Door, the value of the TXT record _dnsauth.DOMAIN.')
output CARTABLE_DOMAIN_PROOF string = useFrontDoor ? frontDoor!.outputs.domainProof : ''
