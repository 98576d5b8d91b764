// One origin for the site and the API, with a cache for public reads.
param name string
param tags object
param siteHost string
param apiHost string
param customDomain string

var hasDomain = !empty(customDomain)
var backEnds = [
  { name: 'site', host: siteHost, pattern: '/*' }
  { name: 'api', host: apiHost, pattern: '/api/*' }
]

// The cache does not heed `Vary`, so requests with these headers must go past it. An answer
// that was kept for the site itself has no CORS header, so no other page could read it.
var uncachedHeaders = ['Authorization', 'Tus-Resumable', 'Origin']

resource profile 'Microsoft.Cdn/profiles@2024-02-01' = {
  name: name
  location: 'global'
  tags: tags
  sku: { name: 'Standard_AzureFrontDoor' }
  // Past the 230 seconds that a function has.
  properties: { originResponseTimeoutSeconds: 240 }
}

resource endpoint 'Microsoft.Cdn/profiles/afdEndpoints@2024-02-01' = {
  parent: profile
  name: name
  location: 'global'
  properties: { enabledState: 'Enabled' }
}

resource domain 'Microsoft.Cdn/profiles/customDomains@2024-02-01' = if (hasDomain) {
  parent: profile
  name: 'custom'
  properties: {
    hostName: customDomain
    tlsSettings: { certificateType: 'ManagedCertificate', minimumTlsVersion: 'TLS12' }
  }
}

// No health probe: it would keep an instance awake, and billed, all month.
resource groups 'Microsoft.Cdn/profiles/originGroups@2024-02-01' = [
  for backEnd in backEnds: {
    parent: profile
    name: backEnd.name
    properties: { loadBalancingSettings: { sampleSize: 4, successfulSamplesRequired: 3 } }
  }
]

resource origins 'Microsoft.Cdn/profiles/originGroups/origins@2024-02-01' = [
  for (backEnd, index) in backEnds: {
    parent: groups[index]
    name: backEnd.name
    properties: { hostName: backEnd.host, originHostHeader: backEnd.host, enforceCertificateNameCheck: true }
  }
]

resource bypass 'Microsoft.Cdn/profiles/ruleSets@2024-02-01' = {
  parent: profile
  name: 'bypassCache'
}

@batchSize(1)
resource bypassRules 'Microsoft.Cdn/profiles/ruleSets/rules@2024-02-01' = [
  for (header, index) in uncachedHeaders: {
    parent: bypass
    name: replace(header, '-', '')
    properties: {
      order: index + 1
      conditions: [
        {
          name: 'RequestHeader'
          parameters: { typeName: 'DeliveryRuleRequestHeaderConditionParameters', selector: header, operator: 'Any' }
        }
      ]
      actions: [
        {
          // An override with no cache configuration turns caching off.
          name: 'RouteConfigurationOverride'
          parameters: { typeName: 'DeliveryRuleRouteConfigurationOverrideActionParameters' }
        }
      ]
    }
  }
]

resource routes 'Microsoft.Cdn/profiles/afdEndpoints/routes@2024-02-01' = [
  for (backEnd, index) in backEnds: {
    parent: endpoint
    name: backEnd.name
    dependsOn: [origins, bypassRules]
    properties: {
      originGroup: { id: groups[index].id }
      patternsToMatch: [backEnd.pattern]
      supportedProtocols: ['Http', 'Https']
      httpsRedirect: 'Enabled'
      forwardingProtocol: 'HttpsOnly'
      linkToDefaultDomain: 'Enabled'
      customDomains: hasDomain ? [{ id: domain.id }] : []
      ruleSets: backEnd.name == 'api' ? [{ id: bypass.id }] : []
      cacheConfiguration: { queryStringCachingBehavior: 'UseQueryString' }
    }
  }
]

output id string = profile.properties.frontDoorId
output host string = endpoint.properties.hostName
output domainProof string = hasDomain ? domain!.properties.validationProperties.validationToken : ''
